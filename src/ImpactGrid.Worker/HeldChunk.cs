using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Worker;

/// <summary>A chunk from its arrival until nobody can need it or its result.</summary>
internal sealed class HeldChunk(SolveChunk order)
{
    public SolveChunk Order { get; } = order;

    public ChunkState State { get; set; }

    /// <summary>A timestamp of the worker's clock.</summary>
    public long StartedAt { get; set; }

    /// <summary>Whether it runs beside slower cases, on top of the worker's own threads.</summary>
    public bool IsOnSpareThread { get; set; }

    /// <summary>A dropped chunk that is running keeps its threads until its program has ended.</summary>
    public bool IsDropped { get; set; }

    /// <summary>Its result or its refusal, once it has one.</summary>
    public Message? Answer { get; set; }

    public bool NeedsThreads => State is ChunkState.Queued or ChunkState.Running;
}

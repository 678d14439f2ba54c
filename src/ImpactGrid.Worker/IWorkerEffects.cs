using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Worker;

/// <summary>
/// What a <see cref="ChunkQueue"/> asks of its surroundings: threads and a broker in a real worker, a model of them in
/// the simulation. No method may call the queue back before it returns.
/// </summary>
internal interface IWorkerEffects
{
    /// <summary>
    /// Begins to solve. <see cref="ChunkQueue.Ended"/> must follow, even for a chunk that is canceled.
    /// </summary>
    void Start(HeldChunk chunk);

    /// <summary>
    /// Sends the chunk's answer until the broker confirms it, then calls <see cref="ChunkQueue.Delivered"/>.
    /// </summary>
    void Deliver(HeldChunk chunk);

    /// <summary>Stops solving or delivering the chunk.</summary>
    void Cancel(HeldChunk chunk);

    /// <summary>Sends once, and lets the message be lost.</summary>
    void Send(string to, Message message);
}

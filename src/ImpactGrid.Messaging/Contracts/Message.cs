using System.Text.Json.Serialization;

namespace ImpactGrid.Messaging.Contracts;

/// <summary>Immutable data that one process sends another. Commands are imperative, events past tense.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Ping), "ping")]
[JsonDerivedType(typeof(Fragment), "fragment")]
[JsonDerivedType(typeof(Heartbeat), "heartbeat")]
[JsonDerivedType(typeof(WorkerReported), "worker-reported")]
[JsonDerivedType(typeof(WorkerLeft), "worker-left")]
[JsonDerivedType(typeof(SolveChunk), "solve-chunk")]
[JsonDerivedType(typeof(DropChunks), "drop-chunks")]
[JsonDerivedType(typeof(ResendResults), "resend-results")]
[JsonDerivedType(typeof(RunEnded), "run-ended")]
[JsonDerivedType(typeof(ChunkFinished), "chunk-finished")]
[JsonDerivedType(typeof(ChunkRefused), "chunk-refused")]
[JsonDerivedType(typeof(SendPiece), "send-piece")]
[JsonDerivedType(typeof(PieceSent), "piece-sent")]
[JsonDerivedType(typeof(Request), "request")]
[JsonDerivedType(typeof(RequestAnswered), "request-answered")]
public abstract record Message
{
    /// <summary>
    /// Bulk data. It travels as raw bytes after the JSON, so numbers stay exact and cost nothing to encode.
    /// </summary>
    [JsonIgnore]
    public ReadOnlyMemory<byte> Payload { get; set; }

    /// <summary>How long the message is worth delivering. Null makes it persistent.</summary>
    [JsonIgnore]
    public virtual TimeSpan? Lifetime => null;
}

/// <summary>A message that its sender repeats for as long as it matters, so the broker need not keep it.</summary>
public abstract record PassingMessage : Message
{
    [JsonIgnore]
    public override TimeSpan? Lifetime => TimeSpan.FromSeconds(10);
}

/// <summary>Sent by a process to itself, to learn whether it still consumes.</summary>
internal sealed record Ping : PassingMessage;

/// <summary>A stretch of the frame of a message that is too large to send whole. The payload is that stretch.</summary>
/// <param name="Length">Of the whole frame.</param>
internal sealed record Fragment(Guid Frame, int Offset, int Length) : Message;

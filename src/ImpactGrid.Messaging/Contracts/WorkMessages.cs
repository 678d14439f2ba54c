namespace ImpactGrid.Messaging.Contracts;

/// <summary>One attempt at consecutive cases of a run.</summary>
public readonly record struct ChunkId(Guid Run, long Start, int Count, int Attempt);

/// <summary>To a worker. For a search, the payload is the cases' points.</summary>
/// <param name="Study">The parcel that holds the study, to be fetched from <paramref name="ReplyTo"/>.</param>
/// <param name="Columns">The columns that the coordinator expects. A worker that would make others refuses.</param>
/// <param name="Alone">The chunk may be what kills workers, so nothing else runs beside it.</param>
/// <param name="Solver">The name and version to solve with, for a worker that has several versions.</param>
public sealed record SolveChunk(
    ChunkId Chunk,
    string ReplyTo,
    string RunLabel,
    string Study,
    long? Seed,
    string Columns,
    bool Alone,
    string? Solver = null
) : Message;

/// <summary>To a worker: nobody needs this any more.</summary>
public sealed record DropChunk(ChunkId Chunk) : PassingMessage;

/// <summary>
/// The payload is the packed rows of the chunk's first <paramref name="Solved"/> cases. The rest are handed back.
/// </summary>
public sealed record ChunkSolved(ChunkId Chunk, string Worker, int Solved, double Seconds) : Message;

/// <summary>This worker cannot work on the chunk's run.</summary>
public sealed record ChunkRefused(ChunkId Chunk, string Worker, string Reason) : Message;

/// <summary>From a coordinator to all workers, and to itself as proof that the broker carried it.</summary>
public sealed record CallRoll(string ReplyTo, long Call) : PassingMessage;

/// <summary>The answer to a roll call. It renews the lease on each chunk in <paramref name="Held"/>.</summary>
/// <param name="Solvers">Each as its name, a space and its version.</param>
/// <param name="OtherChunks">How many it holds for other coordinators.</param>
public sealed record WorkerReported(
    string Worker,
    long Call,
    int Threads,
    string[] Solvers,
    ChunkId[] Held,
    int OtherChunks
) : PassingMessage;

/// <summary>The worker was told to stop, and hands back whatever it has not answered.</summary>
public sealed record WorkerLeft(string Worker) : Message;

namespace ImpactGrid.Messaging.Contracts;

/// <summary>One attempt at consecutive cases of a run.</summary>
/// <param name="Attempt">
/// From 1. It is negative for a control: a case that is solved already, and is sent again to test a worker.
/// </param>
public readonly record struct ChunkId(Guid Run, long Start, int Count, int Attempt)
{
    public bool IsControl() => Attempt < 0;
}

/// <summary>To a worker. For an adaptive design, the payload is the cases' points.</summary>
/// <param name="Study">The parcel that holds the study, to be fetched from <paramref name="ReplyTo"/>.</param>
/// <param name="Columns">The columns that the coordinator expects. A worker that would make others refuses.</param>
/// <param name="Solver">The name and version to solve with, for a worker that has several versions.</param>
/// <param name="Cores">How many of the worker's threads the chunk takes.</param>
/// <param name="SecondsPerCase">As far as the coordinator knows.</param>
/// <param name="Priority">A higher one starts first.</param>
public sealed record SolveChunk(
    ChunkId Chunk,
    string ReplyTo,
    string RunLabel,
    string Study,
    long? Seed,
    string Columns,
    string Solver,
    int Cores = 1,
    double SecondsPerCase = 0,
    int Priority = 0
) : Message;

/// <summary>To a worker: nobody needs these any more, whether they are running or finished.</summary>
public sealed record DropChunks(ChunkId[] Chunks) : PassingMessage;

/// <summary>To a worker: the results of these finished chunks did not reach the database.</summary>
public sealed record ResendResults(ChunkId[] Chunks) : PassingMessage;

/// <summary>
/// To all workers: the run is complete or canceled. It waits in the queue of a worker that is cut off.
/// </summary>
public sealed record RunEnded(Guid Run) : Message;

/// <summary>
/// The payload is the packed rows of the chunk's first <paramref name="Rows"/> cases, then the records of those that
/// ran a program. The other cases are handed back.
/// </summary>
/// <param name="RecordBytes">How much of the payload the records take.</param>
/// <param name="Points">A checksum of the order's payload, since a retried search gives old indices new points.</param>
/// <param name="LastSolved">The index of the last case that was solved, if any was.</param>
/// <param name="ProgramFault">
/// Why the last program that ran left its case unsolved, which may be the machine's doing; null if it solved it.
/// </param>
public sealed record ChunkFinished(
    ChunkId Chunk,
    string Worker,
    int Rows,
    double Seconds,
    long? LastSolved = null,
    string? ProgramFault = null,
    int RecordBytes = 0,
    uint Points = 0
) : Message;

/// <summary>The worker could not run the chunk, as when a program is missing or the scratch disk is full.</summary>
/// <param name="WholeStudy">It could not even read the study, so no case is at fault.</param>
public sealed record ChunkRefused(ChunkId Chunk, string Worker, string Reason, double Seconds, bool WholeStudy)
    : Message;

/// <summary>From a coordinator to all workers, and to itself as proof that the broker carried it.</summary>
public sealed record Heartbeat(string ReplyTo, long Beat) : PassingMessage;

public enum ChunkState
{
    Queued,
    Running,

    /// <summary>Its answer is on the way to the broker.</summary>
    Sending,

    /// <summary>The broker has its result, and the worker keeps a copy until the coordinator has stored it.</summary>
    Finished,
}

/// <param name="Seconds">How long it has run.</param>
public readonly record struct ChunkStatus(ChunkId Chunk, ChunkState State, double Seconds);

/// <summary>The answer to a heartbeat. It renews the lease on each chunk in <paramref name="Held"/>.</summary>
/// <param name="Threads">Zero once the worker is stopping.</param>
/// <param name="Solvers">Each as its name, a space and its version.</param>
/// <param name="OtherCores">The threads that its chunks for other coordinators take or wait for.</param>
public sealed record WorkerReported(
    string Worker,
    long Beat,
    int Threads,
    string[] Solvers,
    ChunkStatus[] Held,
    int OtherCores
) : PassingMessage;

/// <summary>The worker was told to stop, and hands back whatever it has not answered.</summary>
public sealed record WorkerLeft(string Worker) : Message;

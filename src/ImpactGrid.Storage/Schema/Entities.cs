namespace ImpactGrid.Storage.Schema;

// Times are ISO 8601 text in UTC, which SQLite's own date functions read.

internal sealed record RunEntity(
    long Number,
    string Id,
    string Study,
    string Solver,
    string SolverVersion,
    string ProductVersion,
    string Method,
    long? Seed,
    string Status,
    long Planned,
    long Stored,
    long Failed,
    long Cached,
    string CreatedAt,
    string? FinishedAt,
    string? StartedAt,
    long StoredAtStart,
    bool Queued,
    bool Nightly,
    string? ScheduledFor,
    string? Note,
    string Fingerprint,
    string FileName,
    string StudyText,
    string? StartingDesigns,
    string Layout,
    string Tally
);

/// <summary>The ledger. An entry commits together with its rows.</summary>
internal sealed record ChunkEntity(long Run, long Start, long Count, string Worker, int Attempt, string CommittedAt);

/// <summary>A file's bytes, kept once however many runs use them.</summary>
internal sealed record ContentEntity(string Hash, byte[] Content);

internal sealed record FileEntity(long Run, string Name, string Hash);

internal sealed record ScheduleEntity(string Study, string File, string? LastDue, string? NextDue, string? Problem);

internal sealed record WorkerEntity(string Name, int Threads, int Chunks, string Solvers, string SeenAt);

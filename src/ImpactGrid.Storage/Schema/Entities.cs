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

/// <summary>A run that has no entry has the normal priority.</summary>
internal sealed record PriorityEntity(long Run, int Priority);

/// <summary>How a case of an external solver went. Users read it through the view <c>impactgrid_cases</c>.</summary>
internal sealed record CaseLogEntity(
    long Run,
    long CaseIndex,
    string Worker,
    int Attempts,
    double Seconds,
    string FinishedAt
);

/// <param name="Content">Null for a file that was too large to keep.</param>
internal sealed record CaseFileEntity(long Run, long CaseIndex, string Name, long Size, byte[]? Content);

internal sealed record RunningEntity(string Worker, long Run, long Start, long Count, string StartedAt);

internal sealed record BenchEntity(string Worker, string Reason);

/// <summary>The one entry tells this database from others that use the same broker.</summary>
internal sealed record IdentityEntity(string Id);

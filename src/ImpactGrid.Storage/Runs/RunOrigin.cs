namespace ImpactGrid.Storage.Runs;

/// <summary>How a new run came about. The properties are those of <see cref="StoredRun"/>.</summary>
public sealed record RunOrigin(
    bool Queued = false,
    bool Nightly = false,
    DateTimeOffset? ScheduledFor = null,
    string? StartingDesigns = null
);

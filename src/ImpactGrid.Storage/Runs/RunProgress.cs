using System.Text.Json.Serialization;

namespace ImpactGrid.Storage.Runs;

/// <summary>How a run is doing, as <c>runs</c>, <c>status</c> and the web view show it.</summary>
/// <param name="State">running, queued, stopped, canceled or complete.</param>
/// <param name="CasesPerSecond">Since work last began; null unless it is running and has stored something.</param>
public sealed record RunProgress(
    long Run,
    string Study,
    string Solver,
    string Method,
    string State,
    long Cases,
    long Stored,
    long Failed,
    double? CasesPerSecond,
    double? SecondsLeft,
    DateTimeOffset CreatedAt,
    DateTimeOffset? FinishedAt,
    string? Note
)
{
    /// <summary>Whether <see cref="Cases"/> and the time left are only upper bounds.</summary>
    [JsonIgnore]
    public bool MayEndSooner { get; private init; }

    public static RunProgress Of(StoredRun run, bool active, DateTimeOffset now)
    {
        var state = run.Status switch
        {
            RunStatus.Complete => "complete",
            RunStatus.Canceled => "canceled",
            _ when active => "running",
            _ when run.Queued => "queued",
            _ => "stopped",
        };
        var rate =
            state == "running" && run.Stored > run.StoredAtStart && now > run.StartedAt
                ? (run.Stored - run.StoredAtStart) / (now - run.StartedAt)?.TotalSeconds
                : null;
        return new RunProgress(
            run.Number,
            run.Study,
            run.Solver,
            run.Layout.Design.Method,
            state,
            run.Planned,
            run.Stored,
            run.Failed,
            rate,
            (run.Planned - run.Stored) / rate,
            run.CreatedAt,
            run.FinishedAt,
            run.Note
        )
        {
            MayEndSooner = !run.IsComplete && run.Layout.Design.GoesInWaves,
        };
    }
}

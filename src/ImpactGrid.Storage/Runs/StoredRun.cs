using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Runs;

public enum RunStatus
{
    /// <summary>It has cases left, whether or not a process is at work on it.</summary>
    Unfinished,
    Complete,
    Canceled,
}

/// <summary>A run as the database has it at one moment.</summary>
public sealed record StoredRun
{
    /// <summary>From 1, never reused.</summary>
    public required long Number { get; init; }

    /// <summary>Names the run in messages, where numbers from different databases would clash.</summary>
    public required Guid Id { get; init; }

    public required string Study { get; init; }

    public required string Solver { get; init; }

    public required string SolverVersion { get; init; }

    public required string ProductVersion { get; init; }

    public required string Fingerprint { get; init; }

    public required long? Seed { get; init; }

    public required RunStatus Status { get; init; }

    /// <summary>The number of cases. For an unfinished search, the most that it can take.</summary>
    public required long Planned { get; init; }

    /// <summary>Rows stored, unsolved ones included.</summary>
    public required long Stored { get; init; }

    /// <summary>Rows of unsolved cases, whose status is <c>failed</c>.</summary>
    public required long Failed { get; init; }

    /// <summary>Rows copied from earlier runs instead of solved.</summary>
    public required long Cached { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset? FinishedAt { get; init; }

    /// <summary>When work last began or resumed.</summary>
    public required DateTimeOffset? StartedAt { get; init; }

    public required long StoredAtStart { get; init; }

    /// <summary>Whether it was handed to the coordinator service, which then takes it up after a restart too.</summary>
    public required bool Queued { get; init; }

    /// <summary>Whether a schedule or <c>run --nightly</c> made it.</summary>
    public required bool Nightly { get; init; }

    public required DateTimeOffset? ScheduledFor { get; init; }

    /// <summary>Why an unfinished run is not moving.</summary>
    public required string? Note { get; init; }

    public required string? StartingDesigns { get; init; }

    public required RunLayout Layout { get; init; }

    public required Tally Tally { get; init; }

    /// <summary>Rows that the study's <c>where</c> rules out. They are stored, and are not unsolved.</summary>
    public long Skipped => Tally.Skipped;

    /// <summary>Rows that have their outputs.</summary>
    public long Solved => Stored - Failed - Skipped;

    public string View => $"run_{Number}";

    /// <summary>Whether this very study began the run, under an earlier version of its solver.</summary>
    public bool IsOfEarlierVersion(Study study)
    {
        if (study.Solver.Version == SolverVersion || study.Solver.AtVersion(SolverVersion) is not { } earlier)
        {
            return false;
        }

        try
        {
            return StudyReader.Read(study.Source, new SolverCatalog([earlier]), Seed, long.MaxValue).Fingerprint
                == Fingerprint;
        }
        catch (BadInputException)
        {
            // The study uses something that the earlier version did not have.
            return false;
        }
    }

    public bool IsComplete => Status == RunStatus.Complete;
}

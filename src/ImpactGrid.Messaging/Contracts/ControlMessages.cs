namespace ImpactGrid.Messaging.Contracts;

public enum Verb
{
    Status,
    Submit,
    Cancel,
    Resume,
    Retry,
    Summary,
}

/// <summary>
/// From a user's command to a coordinator. A repeat with the same id gets the same answer and does nothing twice.
/// </summary>
/// <param name="Subject">A run as the user named it; for a submit, the parcel that holds the study.</param>
/// <param name="Solver">For a submit, the name and version of the solver that the user means.</param>
/// <param name="WithCases">For a status, whether to list the running cases.</param>
public sealed record Request(
    Guid Id,
    string ReplyTo,
    Verb Verb,
    string? Subject = null,
    bool Fresh = false,
    long? MaxCases = null,
    string? Solver = null,
    bool WithCases = false
) : PassingMessage;

/// <param name="Answer">Null while the coordinator is still at work on the request.</param>
public sealed record RequestAnswered(Guid Id, Answer? Answer) : PassingMessage;

/// <summary>What a command prints, in both forms, and how it exits.</summary>
/// <param name="Run">The run that it concerns.</param>
/// <param name="Pending">Whether that run is still on its way, for a command that waits.</param>
public sealed record Answer(int ExitCode, string Text, string? Json = null, long? Run = null, bool Pending = false);

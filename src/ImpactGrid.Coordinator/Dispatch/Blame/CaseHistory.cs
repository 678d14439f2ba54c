using System.Collections.Immutable;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch.Blame;

/// <summary>The loss of one worker. Every case that the worker held refers to it.</summary>
internal sealed class WorkerLoss(string worker)
{
    public string Worker { get; } = worker;

    /// <summary>The worker came back, so nothing killed it.</summary>
    public bool IsWithdrawn { get; set; }
}

/// <summary>A case was on a worker that was lost.</summary>
/// <param name="Suspects">How many chunks on that worker might have been the cause.</param>
/// <param name="Seconds">The longest that the case can have run.</param>
/// <param name="WorkerWasProven">The worker had solved another case of the run, and survived that.</param>
internal sealed record Crash(WorkerLoss Loss, int Suspects, double Seconds, bool WorkerWasProven)
{
    /// <summary>The chunk was one case, and the only suspect.</summary>
    public required bool WasAlone { get; init; }
}

internal enum RefusalState
{
    /// <summary>The fault may be the worker's or the case's.</summary>
    Pending,

    /// <summary>The worker has solved another case since.</summary>
    Confirmed,

    /// <summary>The worker turned out to be at fault, or is gone.</summary>
    Withdrawn,
}

/// <summary>A worker could not run a chunk.</summary>
internal sealed class Refusal(string worker, CaseRange range, string reason, double seconds)
{
    public string Worker { get; } = worker;

    public CaseRange Range { get; } = range;

    public string Reason { get; } = reason;

    public double Seconds { get; } = seconds;

    /// <summary>How many suspects may share a worker with these cases from now on, themselves included.</summary>
    public required int Company { get; init; }

    /// <summary>The chunk was a suspect already, and no other suspect shared its worker.</summary>
    public required bool WasAlone { get; init; }

    public RefusalState State { get; set; }
}

/// <summary>Consecutive cases, and what went wrong in the attempts at them so far.</summary>
internal sealed record CaseHistory(CaseRange Range)
{
    /// <summary>
    /// Workers are lost by accident, so the first losses cost the cases nothing but their place in line.
    /// </summary>
    private const int CrashesBeforeHalving = 3;

    private const int PiecesOfSuspectChunk = 16;

    public int Attempts { get; init; }

    public ImmutableArray<Crash> AllCrashes { get; init; } = [];

    public ImmutableArray<Refusal> AllRefusals { get; init; } = [];

    public IEnumerable<Crash> Crashes => AllCrashes.Where(crash => !crash.Loss.IsWithdrawn);

    public IEnumerable<Refusal> Refusals => AllRefusals.Where(refusal => refusal.State != RefusalState.Withdrawn);

    public bool IsSuspect => Crashes.Any() || Refusals.Any();

    /// <summary>
    /// How many suspects may be on one worker with these cases, themselves included. It halves with each further loss,
    /// until the guilty case is alone. Cases that are not suspects fill the worker's other threads.
    /// </summary>
    public int Company
    {
        get
        {
            var afterCrashes = Crashes.Count() >= CrashesBeforeHalving ? Crashes.Last().Suspects / 2 : int.MaxValue;
            return Math.Max(1, Math.Min(afterCrashes, Refusals.LastOrDefault()?.Company ?? int.MaxValue));
        }
    }

    /// <summary>Well past the longest that it has taken these cases to go wrong.</summary>
    public double SecondsToClear =>
        2 + (1.5 * Crashes.Select(crash => crash.Seconds).Concat(Refusals.Select(each => each.Seconds)).Max());

    /// <summary>The same history for each of several smaller chunks, to find the guilty case among many.</summary>
    public IEnumerable<CaseHistory> Split()
    {
        var size = (Range.Count + PiecesOfSuspectChunk - 1) / PiecesOfSuspectChunk;
        for (var start = Range.Start; start < Range.End; start += size)
        {
            yield return this with
            {
                Range = CaseRange.Between(start, Math.Min(start + size, Range.End)),
            };
        }
    }
}

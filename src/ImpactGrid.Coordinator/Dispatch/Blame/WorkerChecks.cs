using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch.Blame;

/// <summary>
/// Tells a broken worker from a case that cannot be solved, within one run. When a program leaves a case unsolved or a
/// worker refuses one, that is only a doubt. It is settled against the case once the same worker solves a case that was
/// sent to it later. Where none comes, the worker gets a control: a case that is known to be solvable. A worker that
/// cannot solve the control is benched, and its doubtful cases go to others.
/// </summary>
internal sealed class WorkerChecks(Backlog backlog)
{
    /// <summary>
    /// Until the run has a solved case, a worker may refuse this many more cases than it has threads.
    /// </summary>
    private const int RefusalsWithoutControl = 8;

    private static readonly TimeSpan FirstBenchTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestBenchTime = TimeSpan.FromMinutes(1);

    private readonly Dictionary<KnownWorker, Standing> standings = [];
    private double controlSeconds = double.PositiveInfinity;
    private bool hasAskedSecondOpinions;
    private int controlsSent;

    /// <summary>The order for the quickest solved case; null while the run has none.</summary>
    public SolveChunk? Control { get; private set; }

    /// <summary>Whether there is anything to compare a worker with. If not, its word is taken at once.</summary>
    public bool CanCompare { get; set; }

    /// <summary>Workers benched since this was last emptied, with the reason, or taken back, with none.</summary>
    public List<(KnownWorker Worker, string? Reason)> BenchChanges { get; } = [];

    public IEnumerable<Standing> Standings => standings.Values;

    public Standing StandingOf(KnownWorker worker) =>
        standings.TryGetValue(worker, out var standing) ? standing : standings[worker] = new Standing(worker);

    public bool HasSolved(KnownWorker worker) => StandingOf(worker).HasSolved;

    public bool IsBenched(KnownWorker worker) => StandingOf(worker).Bench is not null;

    public ChunkId NextControl() => Control!.Chunk with { Attempt = -++controlsSent };

    /// <summary>Call this while the case is in the current wave, since its order needs its point.</summary>
    public void OfferControl(long solvedCase, double seconds)
    {
        if (Control is null || seconds < 0.8 * controlSeconds)
        {
            Control = backlog.Cases.Order(new ChunkId(backlog.Run, solvedCase, 1, Attempt: -1));
            controlSeconds = seconds;

            // A control is better evidence than a second opinion.
            foreach (var standing in standings.Values)
            {
                standing.SecondOpinions.Clear();
            }
        }
    }

    /// <summary>Whether the worker's doubts are many, or no ordinary case is left that could settle them.</summary>
    public bool WantsControl(Standing standing)
    {
        if (standing.Doubts == 0)
        {
            return false;
        }

        var laterCaseComes =
            backlog.Waiting.Count > 0
            || standing.Worker.Leases.Exists(lease =>
                lease.Backlog == backlog && lease.Sequence > standing.LatestDoubt
            );
        var isKnownFaulty = standing.Worker.Faults.Count > 0;
        return standing.Doubts >= standing.DoubtsForControl || standing.IsFull || isKnownFaulty || !laterCaseComes;
    }

    public void ControlFinished(Lease lease, ChunkFinished result, TimeSpan now)
    {
        lease.End();
        var standing = StandingOf(lease.Worker);
        if (result.LastSolved is null)
        {
            Bench(standing, $"it cannot solve a case that has been solved before: {result.ProgramFault}", now);
            return;
        }

        standing.ControlsPassed++;
        Clear(standing, lease.Sequence);
    }

    /// <summary>Stores the result, holds it, or turns it down. Its cases are open.</summary>
    /// <param name="lease">Null for a result that was not expected, as after a restart.</param>
    public void Finished(KnownWorker worker, Lease? lease, ChunkFinished result, Action store, TimeSpan now)
    {
        var standing = StandingOf(worker);
        var range = new CaseRange(result.Chunk.Start, result.Rows);
        var sequence = lease?.Sequence ?? 0;
        if (result.LastSolved is { } solved)
        {
            OfferControl(solved, result.Seconds / result.Rows);
            Clear(standing, sequence);
        }

        if (result.ProgramFault is null || (!CanCompare && sequence > 0 && standing.Bench is null))
        {
            backlog.Close(range);
            store();
            lease?.HandBack();
            return;
        }

        var history = lease?.Failed() ?? new CaseHistory(range) { Attempts = result.Chunk.Attempt };
        if (standing.Bench is not null || sequence < standing.TrustedFrom)
        {
            lease?.Defer(history);
            FailTrial(standing, sequence, now);
            return;
        }

        if (!standing.Held.Exists(held => held.Result.Chunk == result.Chunk))
        {
            standing.Held.Add(new HeldResult(result, history with { Range = range }, store, backlog.NextSequence()));
        }

        lease?.HandBack();
        backlog.Claim(range);
    }

    public void Refused(Lease lease, ChunkRefused message, TimeSpan now)
    {
        var standing = StandingOf(lease.Worker);
        if (message.WholeStudy || lease.Chunk.IsControl())
        {
            lease.HandBack();
            Bench(standing, message.Reason, now);
            return;
        }

        var history = lease.Failed();
        if (standing.Bench is not null || lease.Sequence < standing.TrustedFrom)
        {
            lease.Defer(history);
            FailTrial(standing, lease.Sequence, now);
            return;
        }

        // A refusal that comes at once is cheap to repeat one case at a time. A slow one, as from a full disk, also
        // hits innocent neighbors, so those are halved.
        var refusal = new Refusal(lease.Worker.Name, lease.Range, message.Reason, message.Seconds)
        {
            Company = message.Seconds < 2 ? 1 : Math.Min(history.Company, lease.Worker.Threads) / 2,
            WasAlone = lease.History is { IsSuspect: true } && !lease.HadCompany,
        };
        standing.Refusals.Add((refusal, backlog.NextSequence()));
        foreach (var piece in (history with { AllRefusals = history.AllRefusals.Add(refusal) }).Split())
        {
            lease.Defer(piece);
        }

        if (Control is null && standing.Refusals.Count >= lease.Worker.Threads + RefusalsWithoutControl)
        {
            Bench(standing, message.Reason, now);
        }
    }

    /// <summary>Gives up each case that two sound workers have refused, or the only sound worker twice.</summary>
    public void GiveUpRefusedCases(int soundWorkers)
    {
        foreach (var history in backlog.Deferred.FindAll(each => each.AllRefusals.Length > 1))
        {
            List<Refusal> confirmed =
            [
                .. history.Refusals.Where(refusal => refusal is { State: RefusalState.Confirmed, Range.Count: 1 }),
            ];
            var workers = confirmed.Select(refusal => refusal.Worker).Distinct().ToList();
            if (
                confirmed.Count > 1
                && workers.Count >= Math.Min(2, soundWorkers)
                && confirmed.Exists(each => each.WasAlone)
            )
            {
                backlog.GiveUp(
                    history.Range.Start,
                    "workers that solve other cases could not run this one\n"
                        + $"{confirmed[^1].Reason}\nrefused by: {string.Join(", ", workers)}"
                );
            }
        }
    }

    /// <summary>For a run that has doubts, no solved case to settle them with, and nothing else to hand out.</summary>
    /// <returns>Whether anything has changed.</returns>
    public bool SettleWithoutControl(List<KnownWorker> able, TimeSpan now)
    {
        List<Standing> doubted = [.. standings.Values.Where(standing => standing.Doubts > 0)];
        var trusted = able.FindAll(worker => !worker.Faults.ContainsKey(backlog.Solver.Identity));
        foreach (var standing in doubted)
        {
            if (standing.Refusals.Count > 0)
            {
                Bench(standing, standing.Refusals[^1].Refusal.Reason, now);
                return true;
            }

            if (trusted.Count > 0 && standing.Worker.Faults.TryGetValue(backlog.Solver.Identity, out var fault))
            {
                Bench(standing, fault, now);
                return true;
            }
        }

        if (!hasAskedSecondOpinions && doubted.Count > 0)
        {
            hasAskedSecondOpinions = true;
            SecondOpinions.Ask(doubted, trusted.ConvertAll(StandingOf));
            return true;
        }

        foreach (var standing in doubted)
        {
            StoreHeld(standing, long.MaxValue);
        }

        return doubted.Count > 0;
    }

    /// <summary>
    /// The worker has broken or been mended, so what it does next says nothing of what it did before.
    /// </summary>
    public void WithdrawDoubts(KnownWorker worker) => Withdraw(StandingOf(worker));

    /// <summary>The worker is gone, so its doubts can never be settled, and their cases go to others.</summary>
    public void Forget(KnownWorker worker)
    {
        if (standings.Remove(worker, out var standing))
        {
            Withdraw(standing);
        }
    }

    /// <summary>The worker has solved a case, which settles whatever happened before that case was sent.</summary>
    private void Clear(Standing standing, long sentAt)
    {
        standing.HasSolved = true;
        if (sentAt <= standing.TrustedFrom)
        {
            return;
        }

        if (standing.Bench is not null)
        {
            BenchChanges.Add((standing.Worker, null));
        }

        standing.Bench = null;
        standing.Worker.Faults.Remove(backlog.Solver.Identity);
        StoreHeld(standing, sentAt);
        foreach (var (refusal, _) in standing.Refusals.Where(each => each.Sequence < sentAt))
        {
            refusal.State = RefusalState.Confirmed;
        }

        standing.Refusals.RemoveAll(each => each.Sequence < sentAt);
    }

    private void StoreHeld(Standing standing, long before)
    {
        foreach (var held in standing.Held.Where(held => held.Sequence < before))
        {
            if (backlog.Close(held.Range))
            {
                held.Store();
            }
            else
            {
                // Another result has closed some or all of these cases meanwhile.
                backlog.Defer(held.History);
            }
        }

        standing.Held.RemoveAll(held => held.Sequence < before);
    }

    private void FailTrial(Standing standing, long sentAt, TimeSpan now)
    {
        if (standing.Bench is { } bench && sentAt > standing.TrustedFrom)
        {
            Bench(standing, bench.Reason, now);
        }
    }

    private void Bench(Standing standing, string reason, TimeSpan now)
    {
        if (standing.Bench is null)
        {
            BenchChanges.Add((standing.Worker, reason));
        }

        var wait = FirstBenchTime * Math.Pow(2, Math.Min(standing.TimesBenched++, 10));
        standing.Bench = new Bench(reason, now + (wait < LongestBenchTime ? wait : LongestBenchTime));
        standing.TrustedFrom = backlog.NextSequence();
        standing.Worker.Faults[backlog.Solver.Identity] = reason;
        Withdraw(standing);
    }

    private void Withdraw(Standing standing)
    {
        foreach (var held in standing.Held)
        {
            backlog.Claim(held.Range);
            backlog.Defer(held.History);
        }

        foreach (var (refusal, _) in standing.Refusals)
        {
            refusal.State = RefusalState.Withdrawn;
        }

        standing.Held.Clear();
        standing.Refusals.Clear();
        standing.SecondOpinions.Clear();
    }
}

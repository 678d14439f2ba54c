using ImpactGrid.Coordinator.Dispatch.Blame;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>
/// One round of handing out chunks, which fills every free place. Among runs of one priority, the run with the fewest
/// chunks out goes first, so a small study never waits behind a huge one.
/// </summary>
/// <param name="beat">The latest heartbeat.</param>
internal sealed class Placement(List<Backlog> backlogs, List<KnownWorker> workers, long beat, TimeSpan now)
{
    /// <summary>Bounds what the broker may have to hold. Slow chunks are tiny and do not count against it.</summary>
    private const int MostQuickChunksOut = 1024;

    /// <summary>
    /// A case that has been on this many lost workers is tried only on one that has survived another case.
    /// </summary>
    private const int CrashesToNeedProof = 2;

    /// <summary>A case waits while this many refusals are unsettled, or it would go round the whole cluster.</summary>
    private const int MostPendingRefusals = 2;

    private readonly List<Lease> granted = [];

    public List<Lease> Fill()
    {
        Serve();
        while (backlogs.Exists(Settle))
        {
            Serve();
        }

        return granted;
    }

    private void Serve()
    {
        List<Claimant> claimants = [.. backlogs.Select(ClaimantFor)];
        var served = backlogs.Select(backlog => backlog.LastServed).DefaultIfEmpty().Max();
        while (
            claimants.MinBy(each => (-(int)each.Backlog.Priority, each.Backlog.Leases.Count, each.Backlog.LastServed))
                is { } next
        )
        {
            if (IsAtLimit(next.Backlog) || !next.Candidates.TryDequeue(out var worker, out _))
            {
                claimants.Remove(next);
            }
            else if (HasRoom(worker, next) && Choose(worker, next) is { } take)
            {
                Grant(take());
                next.Recount();
                next.Backlog.LastServed = ++served;
                next.Candidates.Enqueue(worker, (worker.Load, granted.Count));
            }
        }
    }

    private Claimant ClaimantFor(Backlog backlog)
    {
        var offering = workers.FindAll(worker => worker.Offers(backlog.Solver.Identity));
        backlog.Checks.CanCompare |= offering.Count > 1;
        var sound = offering.FindAll(worker => !backlog.Checks.IsBenched(worker));
        backlog.Checks.GiveUpRefusedCases(sound.Count);

        var claimant = new Claimant(backlog, sound, sound.Sum(worker => worker.Threads / worker.CoresFor(backlog)));
        foreach (var (index, worker) in offering.Index())
        {
            if (worker.IsAnswering && HasRoom(worker, claimant))
            {
                // A worker in doubt goes first: its next chunk settles the doubt, before the machine can change.
                // The second key makes equally loaded workers take turns.
                var load = backlog.Checks.StandingOf(worker).Doubts > 0 ? -1 : worker.Load;
                claimant.Candidates.Enqueue(worker, (load, index - offering.Count));
            }
        }

        return claimant;
    }

    private bool Settle(Backlog backlog)
    {
        if (
            backlog.Checks.Control is not null
            || backlog.Leases.Count > 0
            || !backlog.Checks.Standings.Any(standing => standing.Doubts > 0)
        )
        {
            return false;
        }

        // A worker that is silent may come back or be given up, and either changes the picture.
        var claimant = ClaimantFor(backlog);
        return claimant.Sound.Count > 0
            && claimant.Sound.TrueForAll(worker => worker.IsAnswering && Choose(worker, claimant) is null)
            && backlog.Checks.SettleWithoutControl(claimant.Sound, now);
    }

    private bool IsAtLimit(Backlog backlog)
    {
        var ofSolver = backlogs.Where(other => other.Solver.Name == backlog.Solver.Name);
        var quick = backlogs.Where(other => !other.IsSlow);
        return beat < backlog.HeldUntilBeat
            || (backlog.Solver.MaxConcurrent is { } seats && ofSolver.Sum(other => other.Leases.Count) >= seats)
            || (!backlog.IsSlow && quick.Sum(other => other.Leases.Count) >= MostQuickChunksOut);
    }

    private bool HasRoom(KnownWorker worker, Claimant claimant) =>
        Room.IsFree(worker, claimant.Backlog, claimant.Places)
        && !backlogs.Exists(other =>
            other.Priority > claimant.Backlog.Priority
            && other.Waiting.Count > 0
            && worker.Offers(other.Solver.Identity)
            && !other.Checks.IsBenched(worker)
            && !IsAtLimit(other)
        );

    /// <returns>What takes the worker's next chunk from the run; null if the run has nothing for it.</returns>
    private Func<Lease>? Choose(KnownWorker worker, Claimant claimant)
    {
        var backlog = claimant.Backlog;
        var standing = backlog.Checks.StandingOf(worker);
        var mayControl =
            backlog.Checks.Control is not null
            && !worker.Leases.Exists(lease => lease.Backlog == backlog && lease.Chunk.IsControl());
        if (standing.Bench is { } bench)
        {
            if (now < bench.NextTrial || worker.Leases.Exists(lease => lease.Backlog == backlog))
            {
                return null;
            }

            return mayControl ? Control : ChooseCases(standing, claimant);
        }

        if (mayControl && backlog.Checks.WantsControl(standing))
        {
            return Control;
        }

        if (standing.SecondOpinions.Count > 0)
        {
            return () => Again(worker, backlog, standing.SecondOpinions.Dequeue());
        }

        var cases = standing.IsFull ? null : ChooseCases(standing, claimant);
        return cases ?? (mayControl && MustProveItself(standing, claimant) ? Control : null);

        Lease Control() => NewLease(worker, backlog, backlog.Checks.NextControl(), history: null);
    }

    private Func<Lease>? ChooseCases(Standing standing, Claimant claimant)
    {
        var (worker, backlog) = (standing.Worker, claimant.Backlog);
        if (backlog.Waiting.Count > 0)
        {
            return () =>
            {
                var range = backlog.TakeWaiting(Math.Max(1, claimant.Places));
                return NewLease(worker, backlog, new ChunkId(backlog.Run, range.Start, (int)range.Count, 1), null);
            };
        }

        // At the end of a large run, this spares each idle worker a look at every suspect.
        if (LacksProof(standing, backlog) && claimant.NeedingProof == backlog.Deferred.Count)
        {
            return null;
        }

        var index = backlog.Deferred.FindIndex(history => Suits(history, standing, claimant));
        if (index < 0)
        {
            return null;
        }

        return () =>
        {
            var history = backlog.Deferred[index];
            backlog.Deferred.RemoveAt(index);
            return Again(worker, backlog, history);
        };
    }

    private static bool Suits(CaseHistory history, Standing standing, Claimant claimant)
    {
        if (!history.IsSuspect)
        {
            return true;
        }

        var suspects = standing.Worker.Leases.FindAll(lease => lease.IsSuspect);
        var company = suspects.Select(lease => lease.History!.Company).Append(history.Company).Min();
        var lacksProof = LacksProof(standing, claimant.Backlog) && NeedsProof(history);
        return suspects.Count < company && !lacksProof && MayBeAsked(standing.Worker, history, claimant.Sound);
    }

    /// <summary>A worker that has refused a case is asked again only once every other has refused it too.</summary>
    private static bool MayBeAsked(KnownWorker worker, CaseHistory history, List<KnownWorker> sound)
    {
        var pending = history.Refusals.Where(refusal => refusal.State == RefusalState.Pending).ToList();
        if (pending.Count >= MostPendingRefusals || pending.Exists(refusal => refusal.Worker == worker.Name))
        {
            return false;
        }

        return !HasRefused(worker) || sound.TrueForAll(HasRefused);

        bool HasRefused(KnownWorker each) =>
            history.Refusals.Any(refusal => refusal.Worker == each.Name && refusal.Range.Count == 1);
    }

    private static bool NeedsProof(CaseHistory history) => history.Crashes.Count() >= CrashesToNeedProof;

    private static bool LacksProof(Standing standing, Backlog backlog) =>
        !standing.HasSolved && backlog.Checks.Control is not null;

    private static bool MustProveItself(Standing standing, Claimant claimant) =>
        !standing.HasSolved
        && claimant.NeedingProof > 0
        && claimant.NeedingProof > claimant.Backlog.Leases.Count(lease => lease.Chunk.IsControl());

    private Lease Again(KnownWorker worker, Backlog backlog, CaseHistory history)
    {
        var chunk = new ChunkId(backlog.Run, history.Range.Start, (int)history.Range.Count, history.Attempts + 1);
        return NewLease(worker, backlog, chunk, history);
    }

    private Lease NewLease(KnownWorker worker, Backlog backlog, ChunkId chunk, CaseHistory? history) =>
        new(worker, backlog, chunk, history) { Sequence = backlog.NextSequence(), RenewedAt = beat };

    private void Grant(Lease lease)
    {
        lease.Begin();
        granted.Add(lease);
        if (lease.IsSuspect && lease.Worker.Leases.FindAll(other => other.IsSuspect) is { Count: > 1 } suspects)
        {
            suspects.ForEach(suspect => suspect.HadCompany = true);
        }
    }

    /// <summary>A run that wants places.</summary>
    /// <param name="Sound">The workers that have its solver and are not benched.</param>
    /// <param name="Places">How many of its chunks those solve at once.</param>
    private sealed record Claimant(Backlog Backlog, List<KnownWorker> Sound, int Places)
    {
        private int? needingProof;

        public PriorityQueue<KnownWorker, (double Load, int Turn)> Candidates { get; } = new();

        /// <summary>How many of its deferred chunks wait for a worker that has survived another case.</summary>
        public int NeedingProof => needingProof ??= Backlog.Deferred.Count(NeedsProof);

        public void Recount() => needingProof = null;
    }
}

using ImpactGrid.Coordinator;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Nightly;

/// <summary>One night of a study, whether a schedule or <c>run --nightly</c> calls for it.</summary>
public sealed class Night(ResultStore store, Study study, DriveRun drive)
{
    /// <summary>Resumes a night that was interrupted, or else begins a new one from the best designs so far.</summary>
    /// <returns>The run, complete or canceled by a user.</returns>
    public Task<StoredRun> Solve(DateTimeOffset? scheduledFor, CancellationToken cancellation)
    {
        var origin = new RunOrigin(
            Nightly: true,
            ScheduledFor: scheduledFor,
            StartingDesigns: WarmStart.For(store, study)
        );
        var reseeded = study.Seed is null
            ? study
            : StudyReader.Read(study.Source, new SolverCatalog([study.Solver]), Random.Shared.Next(), long.MaxValue);

        // In one transaction, so that two processes which come at once get one run, and its lock turns one of them
        // away.
        return drive(
            store.Database.Write(() => Interrupted() ?? store.Lifecycle.Create(reseeded, origin)),
            reseeded,
            cancellation
        );
    }

    /// <summary>
    /// Writes a complete night's reports and then prunes, since the comparison needs a run that pruning may delete.
    /// </summary>
    /// <returns>The file to open first.</returns>
    public string Conclude(StoredRun run, string reportsFolder)
    {
        var written = NightReports.Write(store, run, reportsFolder);
        var nights = store.Runs.OfStudy(study.Name).FindAll(each => each.Nightly);

        // A night that solved nothing, as when a license server is down, must not push out those that did.
        var counted = nights.Where(each => each.IsComplete && each.Solved > 0);
        if (study.Schedule?.Keep is { } keep && counted.TakeLast(keep).FirstOrDefault() is { } oldestKept)
        {
            nights.FindAll(each => each.Number < oldestKept.Number && !IsBusy(each)).ForEach(store.Lifecycle.Delete);
        }

        return written;
    }

    private StoredRun? Interrupted()
    {
        var runs = store.Runs.OfStudy(study.Name);
        if (runs.Find(IsBusy) is { } busy)
        {
            throw new OperationFailedException(
                $"run {busy.Number} of {study.Name} is still going, and runs of one study never overlap. "
                    + $"Wait for it, or stop it with: impactgrid cancel {busy.Number}"
            );
        }

        var last = runs.FindLast(run => run.Nightly) is { Status: RunStatus.Unfinished } unfinished ? unfinished : null;
        if (last is null || last.Fingerprint == study.Fingerprint || last.IsOfEarlierVersion(study))
        {
            return last;
        }

        // The study has been edited since, so the rest of that night would answer an old question.
        store.Lifecycle.Cancel(last);
        return null;
    }

    private bool IsBusy(StoredRun run) => !run.IsComplete && RunLock.IsHeld(store.Database, run.Number);
}

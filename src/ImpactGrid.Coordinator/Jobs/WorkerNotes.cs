using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Services;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// Notes the workers and their running cases in the database, for <c>status</c>: when they change, and often enough
/// that they do not look stale.
/// </summary>
internal sealed class WorkerNotes(ResultStore store, TimeProvider clock)
{
    /// <summary>Cases come and go all the time, so they alone cause a write only this often.</summary>
    private static readonly TimeSpan CasesEvery = TimeSpan.FromSeconds(1);

    private List<LiveWorker> notedWorkers = [];
    private List<RunningChunk> notedChunks = [];
    private long notedAt;

    public void Write(List<KnownWorker> workers, List<RunJob> jobs)
    {
        var live = workers.ConvertAll(Describe);
        List<RunningChunk> running = [.. jobs.SelectMany(RunningOf)];
        var age = clock.GetElapsedTime(notedAt);
        var isDue =
            !live.Select(Essence).SequenceEqual(notedWorkers.Select(Essence))
            || (live.Count > 0 && age > WorkerTable.RefreshEvery)
            || (age > CasesEvery * (1 + (running.Count / 1000)) && !running.SequenceEqual(notedChunks));
        if (!isDue)
        {
            return;
        }

        try
        {
            store.Database.Write(() =>
            {
                var gone = notedWorkers.Select(worker => worker.Name).Except(live.Select(worker => worker.Name));
                store.Workers.Update(live, gone);
                var runs = notedChunks.Select(chunk => chunk.Run).Union(jobs.Select(job => job.Run.Number));
                store.Workers.UpdateRunning(runs, running);
            });
            notedWorkers = live;
            notedChunks = running;
            notedAt = clock.GetTimestamp();
        }
        catch (OperationFailedException)
        {
            // The lists are only for show, and the runs report a failing disk themselves.
        }
    }

    private static (string, string?) Essence(LiveWorker worker) => (worker.Name, worker.Benched);

    private static LiveWorker Describe(KnownWorker worker) =>
        new(
            worker.Name,
            worker.Threads,
            worker.Leases.Count,
            worker.Solvers,
            worker.Faults.Count == 0 ? null : string.Join("; ", worker.Faults.Values.Distinct())
        );

    private static IEnumerable<RunningChunk> RunningOf(RunJob job) =>
        job
            .Backlog.Leases.Where(lease => lease is { StartedAt: not null, FinishedAt: null })
            .Select(lease => new RunningChunk(
                job.Run.Number,
                lease.Chunk.Start,
                lease.Chunk.Count,
                lease.Worker.Name,
                lease.StartedAt.GetValueOrDefault()
            ));
}

using ImpactGrid.Coordinator.Dispatch.Blame;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>
/// Keeps track of the workers and of the chunks that they hold. It does no I/O of its own, and is for one thread.
/// <see cref="Placement"/> decides where a chunk goes, and the classes in <c>Blame</c> who is at fault for a failure.
/// </summary>
/// <param name="firstBeat">A random number, so that answers to an earlier process are not taken for ours.</param>
internal sealed partial class Dispatcher(
    IDispatchEffects effects,
    DispatchSettings settings,
    long firstBeat,
    TimeProvider clock,
    ILogger<Dispatcher> log
)
{
    private readonly long origin = clock.GetTimestamp();
    private readonly HeartbeatTimer heartbeat = new(settings.WorkerTimeout, firstBeat);
    private readonly CrashBlame crashes = new(settings.CrashLimit);
    private readonly Dictionary<string, KnownWorker> workers = [];
    private readonly Dictionary<Guid, Backlog> backlogs = [];

    /// <summary>Unfinished runs that are not ours at present, and of which workers may hold chunks.</summary>
    private readonly HashSet<Guid> interrupted = [];

    /// <summary>Chunks that a worker may let go of, once what we have accepted is committed.</summary>
    private readonly List<(string Worker, ChunkId Chunk)> unwanted = [];

    public IEnumerable<KnownWorker> Workers =>
        workers.Values.Where(worker => worker is { HasLeft: false, Solvers: not [] });

    /// <summary>How many threads the open cases could keep busy, within each solver's <c>max_concurrent</c>.</summary>
    public long ThreadsWanted
    {
        get
        {
            var total = 0L;
            foreach (var runs in backlogs.Values.GroupBy(backlog => backlog.Solver.Name))
            {
                var solver = runs.First().Solver;
                var wanted = runs.Sum(backlog => backlog.ThreadsWanted);
                total += solver.MaxConcurrent is { } seats ? Math.Min(wanted, (long)seats * solver.Cores) : wanted;
            }

            return total;
        }
    }

    private TimeSpan Now => clock.GetElapsedTime(origin);

    public void Add(Backlog backlog)
    {
        backlogs.Add(backlog.Run, backlog);
        if (interrupted.Remove(backlog.Run))
        {
            // Workers may have its cases, so nothing goes out until each has answered one more heartbeat.
            backlog.HeldUntilBeat = heartbeat.Beat + 2;
        }
    }

    /// <param name="hasEnded">
    /// The run is complete or canceled. Otherwise its workers keep their chunks and results, for when it resumes.
    /// </param>
    public void Remove(Backlog backlog, bool hasEnded)
    {
        backlogs.Remove(backlog.Run);
        foreach (var lease in backlog.Leases.ToList())
        {
            lease.End();
        }

        unwanted.RemoveAll(each => each.Chunk.Run == backlog.Run);
        if (hasEnded)
        {
            effects.Send(Address.AllWorkers, new RunEnded(backlog.Run));
        }
        else
        {
            interrupted.Add(backlog.Run);
        }
    }

    /// <summary>Why no worker is on this run; null if one is or can be, or if it is too early to say.</summary>
    public string? WhyWaiting(Backlog backlog) => heartbeat.IsConclusive ? WaitReason.Of(backlog, [.. Workers]) : null;

    /// <exception cref="InvalidDataException">The message is malformed.</exception>
    public void Receive(Message message)
    {
        switch (message)
        {
            case Heartbeat echo when heartbeat.Echoed(echo.Beat, Now) && effects.HasRemoteWorkers:
                LoseSilentWorkers();
                break;
            case WorkerReported report when heartbeat.IsRecent(report.Beat):
                Reported(report);
                break;
            case ChunkFinished result:
                Finished(result);
                break;
            case ChunkRefused refusal when Find(refusal.Worker, refusal.Chunk) is { } lease:
                lease.Backlog.Checks.Refused(lease, refusal, Now);
                break;
            case WorkerLeft left:
                Left(Known(left.Worker));
                break;
        }
    }

    /// <summary>Sends a heartbeat if one is due, and a chunk to every free place.</summary>
    public void Dispatch()
    {
        if (!effects.IsConnected)
        {
            return;
        }

        if (heartbeat.Advance(Now, workers.Count))
        {
            var beat = new Heartbeat(effects.Address, heartbeat.Beat);
            effects.Send(Address.AllWorkers, beat);
            effects.Send(effects.Address, beat);
        }

        if (backlogs.Count > 0 && (!effects.HasRemoteWorkers || heartbeat.HasGathered(Now)))
        {
            foreach (var lease in new Placement([.. backlogs.Values], [.. Workers], heartbeat.Beat, Now).Fill())
            {
                effects.Send(lease.Worker.Name, lease.Backlog.OrderFor(lease.Chunk));
            }
        }

        foreach (var backlog in backlogs.Values)
        {
            backlog.Checks.BenchChanges.ForEach(change => BenchChanged(backlog, change.Worker, change.Reason));
            backlog.Checks.BenchChanges.Clear();
        }
    }

    /// <summary>Every accepted result is in the database, so the workers need no longer keep their copies.</summary>
    public void Committed()
    {
        foreach (var chunks in unwanted.GroupBy(each => each.Worker, each => each.Chunk))
        {
            effects.Send(chunks.Key, new DropChunks([.. chunks]));
        }

        unwanted.Clear();
    }

    private void BenchChanged(Backlog backlog, KnownWorker worker, string? reason)
    {
        if (reason is not null)
        {
            // Without a broker the reason ends the run, and is told then.
            LogBenched(effects.HasRemoteWorkers ? LogLevel.Warning : LogLevel.Debug, worker.Name, reason);
        }

        foreach (var other in backlogs.Values.Where(other => other != backlog))
        {
            other.Checks.WithdrawDoubts(worker);
        }
    }

    private void Reported(WorkerReported report)
    {
        var worker = Known(report.Worker);
        if (worker.HasLeft || report.Beat <= worker.LastBeat)
        {
            return;
        }

        if (worker.Solvers is [])
        {
            LogJoined(worker.Name, report.Threads);
        }

        var reconciler = new ReportReconciler(worker, report, clock.GetUtcNow());
        foreach (var status in report.Held)
        {
            if (backlogs.TryGetValue(status.Chunk.Run, out var backlog))
            {
                reconciler.Renew(backlog, status);
            }
            else if (effects.HasEnded(status.Chunk.Run))
            {
                unwanted.Add((worker.Name, status.Chunk));
            }
            else
            {
                interrupted.Add(status.Chunk.Run);
            }
        }

        reconciler.EndMissingLeases();
        unwanted.AddRange(reconciler.Unwanted.Select(each => (each.Worker.Name, each.Chunk)));
        if (reconciler.Overdue.Count > 0)
        {
            effects.Send(worker.Name, new ResendResults([.. reconciler.Overdue]));
        }
    }

    private void Finished(ChunkFinished result)
    {
        var lease = Find(result.Worker, result.Chunk);
        if (lease is not null && result.Chunk.IsControl())
        {
            lease.Backlog.Checks.ControlFinished(lease, result, Now);
            return;
        }

        var isWanted =
            backlogs.TryGetValue(result.Chunk.Run, out var backlog)
            && !result.Chunk.IsControl()
            && backlog.IsOpen(new CaseRange(result.Chunk.Start, result.Rows));
        if (isWanted && backlog!.Cases.Unpack(result) is { } store)
        {
            backlog.Measure(result);
            backlog.Checks.Finished(Known(result.Worker), lease, result, store, Now);
            return;
        }

        Telemetry.ResultsDropped.Add(1);
        if (lease is not null)
        {
            lease.Defer(lease.Failed());
            unwanted.Add((result.Worker, result.Chunk));
        }
    }

    private void LoseSilentWorkers()
    {
        var seconds = heartbeat.Interval.TotalSeconds;
        crashes.Pass(seconds, workers.Count);
        foreach (var worker in workers.Values.ToList())
        {
            worker.Unanswered++;
            if (worker.Unanswered <= HeartbeatTimer.BeatsToLoseWorker || heartbeat.IsInGrace(Now))
            {
                continue;
            }

            // A worker that had been told to stop was not killed by a case.
            if (worker.Threads > 0)
            {
                LogLost(worker.Name);
                crashes.Lost(worker, secondsUnseen: 2 * seconds);
            }

            Release(worker);
            workers.Remove(worker.Name);
        }
    }

    /// <summary>It stays known for a while, so that a report which was overtaken does not bring it back.</summary>
    private void Left(KnownWorker worker)
    {
        if (!worker.HasLeft)
        {
            LogLeft(worker.Name);
        }

        worker.HasLeft = true;
        worker.Threads = 0;
        Release(worker);
    }

    private void Release(KnownWorker worker)
    {
        foreach (var lease in worker.Leases.ToList())
        {
            lease.HandBack();
        }

        foreach (var backlog in backlogs.Values)
        {
            backlog.Checks.Forget(worker);
        }
    }

    private KnownWorker Known(string name)
    {
        if (!workers.TryGetValue(name, out var worker))
        {
            worker = workers[name] = new KnownWorker(name);
            if (crashes.Returned(name))
            {
                LogReturned(name);
            }
        }

        return worker;
    }

    private Lease? Find(string worker, ChunkId chunk) =>
        workers.GetValueOrDefault(worker)?.Leases.Find(lease => lease.Chunk == chunk);

    [LoggerMessage(LogLevel.Information, "{Worker} joined with {Threads} threads")]
    private partial void LogJoined(string worker, int threads);

    [LoggerMessage(LogLevel.Information, "{Worker} left")]
    private partial void LogLeft(string worker);

    [LoggerMessage(LogLevel.Warning, "{Worker} stopped answering; its chunks go to others")]
    private partial void LogLost(string worker);

    [LoggerMessage(LogLevel.Warning, "{Worker} answers again; its silence counts against no case")]
    private partial void LogReturned(string worker);

    [LoggerMessage("{Worker} is benched: {Reason}")]
    private partial void LogBenched(LogLevel level, string worker, string reason);
}

using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// What the coordinator's thread does: joins the dispatcher to a link and a database, and moves each job on.
/// </summary>
internal sealed partial class JobRunner : IDispatchEffects, IDisposable
{
    private static readonly TimeSpan ReviewEvery = TimeSpan.FromMilliseconds(500);

    private readonly ResultStore store;
    private readonly Link link;
    private readonly TimeProvider clock;
    private readonly ILogger log;
    private readonly Dispatcher dispatcher;
    private readonly WorkerNotes workerNotes;
    private readonly Dictionary<Guid, ActiveRun> runs = [];
    private readonly List<TaskCompletionSource> unacknowledged = [];
    private long reviewedAt;
    private volatile Demand demand = new(0, 0);

    public JobRunner(ResultStore store, Link link, DispatchSettings settings, TimeProvider clock, ILoggerFactory logs)
    {
        this.store = store;
        this.link = link;
        this.clock = clock;
        log = logs.CreateLogger<JobRunner>();
        var firstBeat = Random.Shared.NextInt64(1L << 50);
        dispatcher = new Dispatcher(this, settings, firstBeat, clock, logs.CreateLogger<Dispatcher>());
        workerNotes = new WorkerNotes(store, clock);
        reviewedAt = clock.GetTimestamp();
    }

    public event Action<StoredRun>? RunEnded;

    public event Action<StoredRun>? RunStalled;

    /// <summary>Safe to read from any thread.</summary>
    public Demand Demand => demand;

    public bool HasOwnWork => runs.Values.Any(run => run.Job.HasOwnWork);

    public string Address => link.Address.Name;

    public bool HasRemoteWorkers => link is BrokerLink;

    public bool IsConnected => link.IsOpen;

    public void Begin(RunHandle handle)
    {
        try
        {
            var job = new RunJob(store, handle.Run, handle.Study, Address);
            var run = runs[job.Run.Id] = new ActiveRun(job, handle, new StallWatch(clock));
            job.Backlog.Checks.CanCompare = HasRemoteWorkers && job.Stored > 0;
            dispatcher.Add(job.Backlog);
            LogBegan(job.Run.Number, job.Run.Study, job.Stored, job.Run.Planned);
            Guard(run, Advance);
        }
        catch (Exception fault)
        {
            handle.Fail(fault);
        }
    }

    /// <param name="handled">Completed when the message may be acknowledged.</param>
    public void Receive(Message message, TaskCompletionSource handled)
    {
        try
        {
            if (message is SendPiece request)
            {
                SendPiece(request);
            }
            else
            {
                dispatcher.Receive(message);
            }

            unacknowledged.Add(handled);
        }
        catch (InvalidDataException malformed)
        {
            handled.SetException(malformed);
        }
    }

    public void Work()
    {
        // Before the commit, so that the workers solve while we write; and after it, for a wave that it opened.
        dispatcher.Dispatch();
        ForEachRun(Advance);
        dispatcher.Committed();
        unacknowledged.ForEach(handled => handled.SetResult());
        unacknowledged.Clear();
        dispatcher.Dispatch();

        if (clock.GetElapsedTime(reviewedAt) >= ReviewEvery)
        {
            reviewedAt = clock.GetTimestamp();
            ForEachRun(Review);
            workerNotes.Write([.. dispatcher.Workers], [.. runs.Values.Select(run => run.Job)]);
            demand = new Demand(dispatcher.ThreadsWanted, dispatcher.Workers.Count());
            Telemetry.Backlog.Record(demand.Threads);
            Telemetry.Workers.Record(demand.Workers);
        }
    }

    public void Send(string to, Message message) => _ = link.Send(to, message);

    public bool HasEnded(Guid run)
    {
        try
        {
            return store.Runs.HasEnded(run);
        }
        catch (OperationFailedException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        foreach (var run in runs.Values)
        {
            run.Job.Dispose();
        }

        workerNotes.Write([], []);
    }

    private void SendPiece(SendPiece request)
    {
        if (runs.Values.Select(run => run.Job.Parcel.Answer(request)).OfType<PieceSent>().FirstOrDefault() is { } piece)
        {
            Send(request.ReplyTo, piece);
        }
    }

    private void Advance(ActiveRun run)
    {
        var isComplete = run.Job.Advance();
        run.Handle.Report(run.Job);
        if (isComplete)
        {
            End(run);
        }
    }

    /// <summary>Sees what another process has done to the run, and says why it is not moving.</summary>
    private void Review(ActiveRun run)
    {
        var job = run.Job;
        if (store.Runs.StatusOf(job.Run) != RunStatus.Unfinished)
        {
            End(run);
            return;
        }

        // Without a broker, no other worker will ever come.
        if (
            !HasRemoteWorkers
            && job.Backlog.Leases.Count == 0
            && job.Backlog.Checks.Standings.FirstOrDefault()?.Bench is { } bench
        )
        {
            throw new OperationFailedException(bench.Reason);
        }

        job.Backlog.Priority = store.Runs.PriorityOf(job.Run);
        job.WaitReason = link.Trouble ?? (HasRemoteWorkers ? dispatcher.WhyWaiting(job.Backlog) : null);
        Note(run);
        if (run.Stall.HasJustStalled(job.Stored, isWaiting: job.WaitReason is not null))
        {
            RunStalled?.Invoke(store.Runs.ByNumber(job.Run.Number)!);
        }
    }

    private void Note(ActiveRun run)
    {
        var job = run.Job;
        var note = job.WaitReason ?? RunAdvice.For(job, dispatcher.Workers);
        if (note == run.Note)
        {
            return;
        }

        store.Lifecycle.Note(job.Run, note);
        run.Note = note;
        if (job.WaitReason is { } reason)
        {
            LogWaiting(job.Run.Number, reason);
        }
        else if (note is not null && !run.HasAdvised)
        {
            // Advice may change with each worker that joins, so only the first is logged.
            run.HasAdvised = true;
            LogAdvice(job.Run.Number, note);
        }
    }

    private void End(ActiveRun run)
    {
        var stored = store.Runs.ByNumber(run.Job.Run.Number)!;
        LogEnded(stored.Number, stored.Status, stored.Stored, stored.Failed);
        Remove(run, hasEnded: true);
        RunEnded?.Invoke(stored);
        run.Handle.End(stored);
    }

    private void ForEachRun(Action<ActiveRun> step)
    {
        foreach (var run in runs.Values.ToList())
        {
            Guard(run, step);
        }
    }

    /// <summary>
    /// A fault, such as a full disk, stops its own run. The workers keep their cases and results for when it resumes.
    /// </summary>
    private void Guard(ActiveRun run, Action<ActiveRun> step)
    {
        try
        {
            step(run);
        }
        catch (Exception fault)
        {
            Remove(run, hasEnded: false);
            run.Handle.Fail(fault);
        }
    }

    private void Remove(ActiveRun run, bool hasEnded)
    {
        if (runs.Remove(run.Job.Run.Id))
        {
            dispatcher.Remove(run.Job.Backlog, hasEnded);
            run.Job.Dispose();
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {Run} ({Study}) began at {Stored} of {Cases} cases")]
    private partial void LogBegan(long run, string study, long stored, long cases);

    [LoggerMessage(LogLevel.Information, "Run {Run} is {Status} with {Stored} cases, {Failed} of them unsolved")]
    private partial void LogEnded(long run, RunStatus status, long stored, long failed);

    [LoggerMessage(LogLevel.Information, "Run {Run} is waiting: {Reason}")]
    private partial void LogWaiting(long run, string reason);

    [LoggerMessage(LogLevel.Warning, "Run {Run}: {Advice}")]
    private partial void LogAdvice(long run, string advice);

    private sealed record ActiveRun(RunJob Job, RunHandle Handle, StallWatch Stall)
    {
        /// <summary>As last written to the database.</summary>
        public string? Note { get; set; }

        public bool HasAdvised { get; set; }
    }
}

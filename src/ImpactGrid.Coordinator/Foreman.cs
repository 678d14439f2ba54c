using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Packing;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator;

/// <summary>What the coordinator's thread does: carries out the scheduler's decisions, and moves each job on.</summary>
internal sealed partial class Foreman : IDisposable
{
    private const int LookMilliseconds = 500;

    private readonly ResultStore store;
    private readonly Link link;
    private readonly ILogger log;
    private readonly Scheduler scheduler = new(Random.Shared.NextInt64(1L << 50));
    private readonly RollCall roll;
    private readonly Dictionary<Guid, (RunJob Job, RunHandle Handle)> jobs = [];
    private readonly List<TaskCompletionSource> unacknowledged = [];
    private long nextLookAt = Environment.TickCount64 + LookMilliseconds;

    public Foreman(ResultStore store, Link link, ILogger log)
    {
        (this.store, this.link, this.log) = (store, link, log);
        roll = new RollCall(link, scheduler, log);
    }

    public bool HasOwnWork => jobs.Values.Any(each => each.Job.HasOwnWork);

    public void Begin(RunHandle handle)
    {
        try
        {
            var job = new RunJob(store, handle.Run, handle.Study);
            jobs.Add(job.Run.Id, (job, handle));
            scheduler.Add(job.Backlog);
            LogBegan(job.Run.Number, job.Run.Study, job.Stored, job.Run.Planned);
            Guard(job, Advance);
        }
        catch (Exception fault)
        {
            handle.Fail(fault);
        }
    }

    public void Receive(Message message, TaskCompletionSource handled)
    {
        try
        {
            switch (message)
            {
                case ChunkSolved result when Accept(result):
                    unacknowledged.Add(handled);
                    return;
                case ChunkRefused refusal:
                    scheduler.Refused(refusal);

                    // Without a broker the reason ends the run, and is told then.
                    LogRefused(link is BrokerLink ? LogLevel.Warning : LogLevel.Debug, refusal.Worker, refusal.Reason);
                    break;
                case SendPiece request
                    when jobs
                        .Values.Select(each => each.Job.Parcel.Answer(request))
                        .OfType<PieceSent>()
                        .FirstOrDefault()
                        is { } piece:
                    _ = link.Send(request.ReplyTo, piece);
                    break;
                default:
                    roll.Receive(message);
                    break;
            }

            handled.SetResult();
        }
        catch (InvalidDataException malformed)
        {
            handled.SetException(malformed);
        }
    }

    public void Work()
    {
        roll.CallIfDue();

        // Before the commit, so that the workers solve while we write; and after it, for a wave that it opened.
        Dispatch();
        jobs.Values.ToList().ForEach(each => Guard(each.Job, Advance));
        unacknowledged.ForEach(handled => handled.SetResult());
        unacknowledged.Clear();
        Dispatch();

        if (Environment.TickCount64 >= nextLookAt)
        {
            nextLookAt = Environment.TickCount64 + LookMilliseconds;
            jobs.Values.ToList().ForEach(each => Guard(each.Job, Look));
            NoteWorkers(stopping: false);
        }
    }

    public void Dispose()
    {
        jobs.Values.ToList().ForEach(each => each.Job.Dispose());
        NoteWorkers(stopping: true);
    }

    private bool Accept(ChunkSolved result)
    {
        var job = jobs.GetValueOrDefault(result.Chunk.Run).Job;
        var rows = job is null
            ? null
            : RowPacking.Unpack(result.Payload, job.Run.Layout, result.Chunk.Start, result.Solved);
        if (rows is null || !scheduler.Solved(result))
        {
            Telemetry.ResultsDropped.Add(1);
            return false;
        }

        job!.Receive(new ChunkRows(rows, result.Worker, result.Chunk.Attempt));
        return true;
    }

    private void Dispatch()
    {
        foreach (var lease in roll.MayDispatch ? scheduler.Assign() : [])
        {
            // One that does not arrive is missing from the worker's reports, and is sent again.
            _ = link.Send(lease.Worker.Name, jobs[lease.Chunk.Run].Job.Order(lease, link.Address.Name));
        }
    }

    private void Advance(RunJob job)
    {
        var complete = job.Advance();
        jobs[job.Run.Id].Handle.Report(job);
        if (complete)
        {
            End(job);
        }
    }

    /// <summary>Sees a cancel from another process, and says why a run is not moving.</summary>
    private void Look(RunJob job)
    {
        if (store.Runs.StatusOf(job.Run) != RunStatus.Unfinished)
        {
            End(job);
            return;
        }

        // Without a broker, no other worker will ever come.
        if (link is not BrokerLink && job.Backlog is { ChunksOut: 0, Refusals.Count: > 0 })
        {
            throw new OperationFailedException(job.Backlog.Refusals.Values.First());
        }

        var note = link.Trouble ?? (roll.IsConclusive && link is BrokerLink ? scheduler.WhyWaiting(job.Backlog) : null);
        if (note != job.Note)
        {
            store.Lifecycle.Note(job.Run, job.Note = note);
            if (note is not null)
            {
                LogWaiting(job.Run.Number, note);
            }
        }
    }

    private void End(RunJob job)
    {
        var run = store.Runs.ByNumber(job.Run.Number)!;
        LogEnded(run.Number, run.Status, run.Stored, run.Failed);
        Remove(job).End(run);
    }

    /// <summary>
    /// A fault, such as a full disk, ends its own run. What that run had not committed is solved again when it resumes.
    /// </summary>
    private void Guard(RunJob job, Action<RunJob> step)
    {
        try
        {
            step(job);
        }
        catch (Exception fault)
        {
            Remove(job).Fail(fault);
        }
    }

    private RunHandle Remove(RunJob job)
    {
        scheduler.Remove(job.Run.Id).ForEach(lease => _ = link.Send(lease.Worker.Name, new DropChunk(lease.Chunk)));
        jobs.Remove(job.Run.Id, out var removed);
        job.Dispose();
        return removed.Handle;
    }

    private void NoteWorkers(bool stopping)
    {
        try
        {
            roll.Note(store, stopping);
        }
        catch (OperationFailedException)
        {
            // The list is only for show, and the runs report a failing disk themselves.
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {Run} ({Study}) began at {Stored} of {Cases} cases")]
    private partial void LogBegan(long run, string study, long stored, long cases);

    [LoggerMessage(LogLevel.Information, "Run {Run} is {Status} with {Stored} cases, {Failed} of them failed")]
    private partial void LogEnded(long run, RunStatus status, long stored, long failed);

    [LoggerMessage(LogLevel.Information, "Run {Run} is waiting: {Reason}")]
    private partial void LogWaiting(long run, string reason);

    [LoggerMessage("{Worker} refused a chunk: {Reason}")]
    private partial void LogRefused(LogLevel level, string worker, string reason);
}

using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Services;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator;

/// <summary>
/// Keeps track of the workers: calls the roll, passes the answers to the scheduler, and notes who is there.
/// </summary>
internal sealed partial class RollCall(Link link, Scheduler scheduler, ILogger log)
{
    private const int IntervalMilliseconds = 1000;

    /// <summary>
    /// Answers to a first call come in over this long. Waiting for them spreads the first chunks, and finds those
    /// already in hand.
    /// </summary>
    private const int GatherMilliseconds = 300;

    private readonly bool remote = link is BrokerLink;
    private long nextCallAt;
    private long? firstEchoAt;
    private long lastEchoAt;
    private long notedAt;
    private int echoes;
    private List<string> noted = [];

    public bool MayDispatch => !remote || Now - firstEchoAt >= GatherMilliseconds;

    /// <summary>Whether every worker has had the time to answer.</summary>
    public bool IsConclusive => echoes >= 3;

    private static long Now => Environment.TickCount64;

    public void CallIfDue()
    {
        if (Now >= nextCallAt && link.IsOpen)
        {
            // A large cluster is called less often, which holds the answers to 200 a second.
            nextCallAt = Now + Math.Max(IntervalMilliseconds, scheduler.Workers.Count() * 5);
            var call = new CallRoll(link.Address.Name, scheduler.NextCall());
            _ = link.Send(Address.AllWorkers, call);
            _ = link.Send(link.Address.Name, call);
        }
    }

    public void Receive(Message message)
    {
        switch (message)
        {
            case CallRoll echo when scheduler.IsRecent(echo.Call):
                Echoed();
                break;
            case WorkerReported report when scheduler.IsRecent(report.Call):
                if (!scheduler.Knows(report.Worker))
                {
                    LogJoined(report.Worker, report.Threads);
                }

                scheduler.Reported(report).ForEach(chunk => _ = link.Send(report.Worker, new DropChunk(chunk)));
                break;
            case WorkerLeft left:
                scheduler.Left(left.Worker);
                LogLeft(left.Worker);
                break;
        }
    }

    /// <summary>
    /// Writes the workers to the database when they change, and often enough that they do not look stale.
    /// </summary>
    public void Note(ResultStore store, bool stopping = false)
    {
        List<LiveWorker> live = stopping
            ? []
            :
            [
                .. scheduler.Workers.Select(each => new LiveWorker(
                    each.Name,
                    each.Threads,
                    each.Leases.Count,
                    each.Solvers
                )),
            ];
        var names = live.ConvertAll(worker => worker.Name);
        if (
            !names.SequenceEqual(noted)
            || (live.Count > 0 && Now - notedAt > WorkerTable.RefreshEvery.TotalMilliseconds)
        )
        {
            store.Workers.Update(live, noted.Except(names));
            (noted, notedAt) = (names, Now);
            Telemetry.Workers.Record(live.Count);
        }
    }

    private void Echoed()
    {
        var afterOutage =
            firstEchoAt is not null
            && Now - lastEchoAt > 4 * Math.Max(IntervalMilliseconds, scheduler.Workers.Count() * 5);
        (firstEchoAt, lastEchoAt, echoes) = (firstEchoAt ?? Now, Now, afterOutage ? 0 : echoes + 1);

        // A worker in our own process cannot die without us.
        foreach (var worker in remote ? scheduler.Echoed(afterOutage) : [])
        {
            LogLost(worker.Name);
        }
    }

    [LoggerMessage(LogLevel.Information, "{Worker} joined with {Threads} threads")]
    private partial void LogJoined(string worker, int threads);

    [LoggerMessage(LogLevel.Information, "{Worker} left")]
    private partial void LogLeft(string worker);

    [LoggerMessage(LogLevel.Warning, "{Worker} stopped answering; its chunks go to others")]
    private partial void LogLost(string worker);
}

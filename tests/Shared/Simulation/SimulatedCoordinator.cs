using ImpactGrid.Coordinator;
using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging.Abstractions;

namespace ImpactGrid.Testing.Simulation;

/// <summary>
/// The real <see cref="Coordinator.Dispatch.Dispatcher"/>, driven in the same steps as by a real coordinator.
/// </summary>
internal sealed class SimulatedCoordinator : IDispatchEffects
{
    public const string Name = "coordinator";

    private const double LongestPause = 0.1;
    private const double PauseAfterFault = 5;

    private readonly SimulatedCluster cluster;
    private readonly DispatchSettings settings;
    private readonly Dictionary<SimulatedRun, Backlog> backlogs = [];
    private readonly Dictionary<SimulatedRun, double> pausedUntil = [];
    private readonly List<Message> inbox = [];
    private bool turnIsDue;
    private double downUntil;
    private double diskFullUntil;

    public SimulatedCoordinator(SimulatedCluster cluster, DispatchSettings settings)
    {
        this.cluster = cluster;
        this.settings = settings;
        Dispatcher = NewDispatcher();
        cluster.Broker.Add(Name, Receive);
        Tick();
    }

    public Dispatcher Dispatcher { get; private set; }

    /// <summary>How long a message waits for the next turn, which stands for the time of a commit.</summary>
    public double TurnSeconds { get; set; } = 0.02;

    public string Address => Name;

    public bool HasRemoteWorkers => true;

    public bool IsConnected => cluster.Broker.IsReachable(Name);

    private double Now => cluster.Clock.Seconds;

    public void Send(string to, Message message) => cluster.Broker.Send(Name, to, message);

    public bool HasEnded(Guid run) => cluster.RunOf(run).EndedAt is not null;

    public string? WhyWaiting(SimulatedRun run) => Dispatcher.WhyWaiting(backlogs[run]);

    /// <summary>The reason that <c>status</c> would show for the worker.</summary>
    public string? FaultOf(SimulatedWorker worker) =>
        Dispatcher.Workers.FirstOrDefault(known => known.Name == worker.Name)?.Faults.Values.FirstOrDefault();

    /// <summary>It forgets all that is not committed. Messages that it had not acknowledged come again.</summary>
    public void Crash(double seconds)
    {
        downUntil = Math.Max(downUntil, Now + seconds);
        cluster.Broker.CutOff(Name, seconds);
        inbox.RemoveAll(message => message.Lifetime is not null);
        foreach (var run in backlogs.Keys)
        {
            run.LoseUncommitted();
        }

        backlogs.Clear();
        Dispatcher = NewDispatcher();
    }

    public void FillDisk(double seconds) => diskFullUntil = Now + seconds;

    private Dispatcher NewDispatcher() =>
        new(this, settings, cluster.Random.NextInt64(1L << 50), cluster.Clock, NullLogger<Dispatcher>.Instance);

    private void Receive(Message message)
    {
        inbox.Add(message);
        if (!turnIsDue && TurnSeconds < LongestPause)
        {
            turnIsDue = true;
            cluster.Clock.After(TurnSeconds, Turn);
        }
    }

    private void Tick()
    {
        Turn();
        cluster.Clock.After(LongestPause, Tick);
    }

    private void Turn()
    {
        turnIsDue = false;
        if (Now < downUntil)
        {
            return;
        }

        foreach (var run in cluster.Runs)
        {
            if (run.EndedAt is null && !backlogs.ContainsKey(run) && Now >= pausedUntil.GetValueOrDefault(run))
            {
                Begin(run);
            }
        }

        inbox.ForEach(Dispatcher.Receive);
        inbox.Clear();
        Dispatcher.Dispatch();
        foreach (var (run, backlog) in backlogs)
        {
            Advance(run, backlog);
        }

        Dispatcher.Committed();
    }

    private void Begin(SimulatedRun run)
    {
        var backlog = backlogs[run] = new Backlog(run.Id, run.Solver, largestChunk: 10_000, run)
        {
            Priority = run.Priority,
        };
        backlog.Checks.CanCompare = run.Stored.Count > 0;
        Dispatcher.Add(backlog);
        Advance(run, backlog);
    }

    private void Advance(SimulatedRun run, Backlog backlog)
    {
        if (!run.Commit(diskIsFull: Now < diskFullUntil))
        {
            pausedUntil[run] = Now + PauseAfterFault;
            backlogs.Remove(run);
            Dispatcher.Remove(backlog, hasEnded: false);
        }
        else if (run.Stored.Count == run.Cases)
        {
            run.EndedAt = Now;
            backlogs.Remove(run);
            Dispatcher.Remove(backlog, hasEnded: true);
        }
        else if (backlog.Open.Count == 0)
        {
            OpenWave(run, backlog);
        }
    }

    private static void OpenWave(SimulatedRun run, Backlog backlog)
    {
        var start = run.Stored.Count / run.WaveSize * run.WaveSize;
        var wave = CaseRange.Between(start, Math.Min(start + run.WaveSize, run.Cases));
        var missing = new RangeSet(wave);
        foreach (var stored in run.Stored.Within(wave))
        {
            missing.Remove(stored);
            var solved = stored.Start;
            while (run.StoredUnsolved.Contains(solved))
            {
                solved++;
            }

            if (solved < stored.End)
            {
                backlog.Checks.OfferControl(solved, double.PositiveInfinity);
            }
        }

        foreach (var range in missing.Ranges)
        {
            backlog.Add(range);
        }
    }
}

using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Testing.Simulation;

/// <summary>A process's connection and queue.</summary>
internal sealed class SimulatedQueue(Action<Message> receive)
{
    public Action<Message> Receive { get; } = receive;

    /// <summary>Persistent messages that came while the process was cut off.</summary>
    public List<Message> Waiting { get; } = [];

    public double CutOffUntil { get; set; }
}

/// <summary>
/// A broker and the network around it. Each message takes its own random time, so messages overtake each other.
/// A persistent one waits for a process that is cut off, and a passing one is lost.
/// </summary>
internal sealed class SimulatedBroker(SimulatedClock clock, Random random)
{
    private readonly Dictionary<string, SimulatedQueue> queues = [];
    private double downUntil;
    private double congestedUntil;
    private double duplicatingUntil;

    /// <summary>From one process to another, on average.</summary>
    public double Latency { get; set; } = 0.01;

    public void Add(string name, Action<Message> receive) => queues[name] = new SimulatedQueue(receive);

    public void Remove(string name) => queues.Remove(name);

    public bool IsReachable(string name) =>
        clock.Seconds >= downUntil && queues.TryGetValue(name, out var queue) && clock.Seconds >= queue.CutOffUntil;

    /// <returns>Whether the broker confirmed it.</returns>
    public bool Send(string from, string to, Message message)
    {
        if (!IsReachable(from))
        {
            return false;
        }

        foreach (var receiver in to == Address.AllWorkers ? queues.Keys.Where(IsWorker) : [to])
        {
            Carry(receiver, message);
            if (clock.Seconds < duplicatingUntil && random.Next(3) == 0)
            {
                Carry(receiver, message);
            }
        }

        return true;
    }

    public void CutOff(string name, double seconds)
    {
        if (queues.TryGetValue(name, out var queue))
        {
            queue.CutOffUntil = Math.Max(queue.CutOffUntil, clock.Seconds + seconds);
            clock.After(seconds + 0.001, () => Drain(name));
        }
    }

    /// <param name="losesMessages">It comes back without what it had confirmed.</param>
    public void Crash(double seconds, bool losesMessages)
    {
        downUntil = Math.Max(downUntil, clock.Seconds + seconds);
        foreach (var (name, queue) in queues)
        {
            if (losesMessages)
            {
                clock.After(seconds, queue.Waiting.Clear);
            }

            // Each process finds the broker again at its own pace.
            CutOff(name, seconds + (10 * random.NextDouble()));
        }
    }

    /// <summary>Each message takes up to three seconds longer.</summary>
    public void Congest(double seconds) => congestedUntil = clock.Seconds + seconds;

    /// <summary>A third of the messages come twice.</summary>
    public void Duplicate(double seconds) => duplicatingUntil = clock.Seconds + seconds;

    private static bool IsWorker(string name) => name != SimulatedCoordinator.Name;

    private void Carry(string to, Message message)
    {
        var congestion = clock.Seconds < congestedUntil ? 3 * random.NextDouble() : 0;
        clock.After((Latency * (0.5 + random.NextDouble())) + congestion, () =>
        {
            if (IsReachable(to))
            {
                queues[to].Receive(message);
            }
            else if (message.Lifetime is null)
            {
                queues.GetValueOrDefault(to)?.Waiting.Add(message);
            }
        });
    }

    private void Drain(string name)
    {
        if (IsReachable(name))
        {
            queues[name].Waiting.ForEach(message => Carry(name, message));
            queues[name].Waiting.Clear();
        }
    }
}

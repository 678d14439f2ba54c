namespace ImpactGrid.Testing.Simulation;

/// <summary>
/// Time that jumps from one event to the next. Events of one moment keep their order, so a seed replays.
/// </summary>
internal sealed class SimulatedClock : TimeProvider
{
    private readonly PriorityQueue<Action, (long Ticks, long Order)> events = new();
    private long ticks;
    private long scheduled;

    public double Seconds => (double)ticks / TimeSpan.TicksPerSecond;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => ticks;

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddTicks(ticks);

    public void After(double seconds, Action action) =>
        events.Enqueue(action, (ticks + (long)(seconds * TimeSpan.TicksPerSecond), ++scheduled));

    /// <returns>Whether the condition came to hold within the time.</returns>
    public bool RunUntil(Func<bool> condition, double seconds)
    {
        var end = ticks + (long)(seconds * TimeSpan.TicksPerSecond);
        while (!condition())
        {
            if (!events.TryPeek(out _, out var next) || next.Ticks > end)
            {
                ticks = end;
                return false;
            }

            ticks = next.Ticks;
            events.Dequeue()();
        }

        return true;
    }

    public void Run(double seconds) => RunUntil(() => false, seconds);
}

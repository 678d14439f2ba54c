namespace ImpactGrid.Worker;

/// <param name="Threads">How many cases of one core it solves at once.</param>
public sealed record WorkerSettings(int Threads)
{
    /// <summary>With the hand-back after it, this fits in the ten seconds that Docker allows.</summary>
    public static readonly TimeSpan DefaultGrace = TimeSpan.FromSeconds(4);

    /// <summary>How long the cases in hand may go on once the worker is told to stop.</summary>
    public TimeSpan Grace { get; init; } = DefaultGrace;

    /// <summary>How long the worker stays without work; null for ever.</summary>
    public TimeSpan? IdleExit { get; init; }
}

namespace ImpactGrid.Messaging;

/// <summary>
/// Quick cases do not wait for a thread that a much slower case holds: they run beside it, on a spare thread. The
/// coordinator sends them by this rule, and the worker starts them by it.
/// </summary>
public static class Overtaking
{
    /// <summary>
    /// A longer case may need real memory, so it never goes beyond the threads that the user allowed.
    /// </summary>
    private const double LongestQuickSeconds = 5;

    private const double ShortestSlowSeconds = 2;
    private const double LeastRatio = 4;

    public static bool IsAllowed(double quickSeconds, double slowSeconds) =>
        quickSeconds <= LongestQuickSeconds && slowSeconds >= Math.Max(ShortestSlowSeconds, LeastRatio * quickSeconds);

    /// <summary>How many threads quick cases can count on when slow ones hold all of a worker's.</summary>
    public static int SpareThreads(int threads) => (threads + 1) / 2;
}

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>Tells when a run has stalled: it has had a reason to wait for a minute, and stored nothing.</summary>
internal sealed class StallWatch(TimeProvider clock)
{
    /// <summary>Longer than it takes to restart a broker or a worker.</summary>
    public static readonly TimeSpan StalledAfter = TimeSpan.FromMinutes(1);

    private long movingAt = clock.GetTimestamp();
    private long lastStored = -1;
    private bool isReported;

    /// <returns>True once for each stall. Another stall needs a stored case in between.</returns>
    public bool HasJustStalled(long stored, bool isWaiting)
    {
        if (stored != lastStored)
        {
            lastStored = stored;
            isReported = false;
            movingAt = clock.GetTimestamp();
        }

        if (!isWaiting)
        {
            movingAt = clock.GetTimestamp();
        }

        if (isReported || clock.GetElapsedTime(movingAt) < StalledAfter)
        {
            return false;
        }

        isReported = true;
        return true;
    }
}

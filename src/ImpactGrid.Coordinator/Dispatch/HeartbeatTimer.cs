namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>
/// Numbers the heartbeats, and follows their echoes. A worker's silence is counted in echoes, the heartbeats that came
/// back to us through the broker, so neither an outage nor a busy coordinator counts against a worker.
/// </summary>
/// <param name="firstBeat">Far from any number that an earlier process used, whose answers may still be queued.</param>
internal sealed class HeartbeatTimer(TimeSpan workerTimeout, long firstBeat)
{
    public const int BeatsToLoseWorker = 10;

    /// <summary>Workers find a returned broker at their own pace.</summary>
    private static readonly TimeSpan GraceAfterOutage = TimeSpan.FromSeconds(30);

    /// <summary>A shorter gap between echoes is a busy machine's, and no worker has to reconnect after it.</summary>
    private static readonly TimeSpan ShortestOutage = TimeSpan.FromSeconds(4);

    /// <summary>A large cluster is asked less often, which holds the answers to 200 a second.</summary>
    private static readonly TimeSpan IntervalPerWorker = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// Answers to a first heartbeat come in over this long. Waiting for them spreads the first chunks, and finds those
    /// that are already in hand.
    /// </summary>
    private static readonly TimeSpan GatherTime = TimeSpan.FromMilliseconds(300);

    private TimeSpan nextBeatAt;
    private TimeSpan? firstEchoAt;
    private TimeSpan lastEchoAt;
    private TimeSpan graceEndsAt;
    private long lastEcho;
    private int echoesInARow;

    public long Beat { get; private set; } = firstBeat;

    public TimeSpan Interval { get; private set; } = workerTimeout / BeatsToLoseWorker;

    /// <summary>Whether every worker has had the time to answer.</summary>
    public bool IsConclusive => echoesInARow >= 3;

    public bool HasGathered(TimeSpan now) => now - firstEchoAt >= GatherTime;

    public bool IsInGrace(TimeSpan now) => now < graceEndsAt;

    public bool IsRecent(long beat) => beat <= Beat && beat > Beat - 1000;

    /// <returns>Whether a heartbeat is due. If so, <see cref="Beat"/> is its number.</returns>
    public bool Advance(TimeSpan now, int workers)
    {
        if (now < nextBeatAt)
        {
            return false;
        }

        var forSize = IntervalPerWorker * workers;
        Interval = workerTimeout / BeatsToLoseWorker > forSize ? workerTimeout / BeatsToLoseWorker : forSize;
        nextBeatAt = now + Interval;
        Beat++;
        return true;
    }

    /// <returns>False for a repeated or overtaken echo, which must not count twice against a worker.</returns>
    public bool Echoed(long beat, TimeSpan now)
    {
        if (!IsRecent(beat) || beat <= lastEcho)
        {
            return false;
        }

        var gap = now - lastEchoAt;
        if (firstEchoAt is not null && gap > 4 * Interval && gap > ShortestOutage)
        {
            graceEndsAt = now + GraceAfterOutage;
            echoesInARow = 0;
        }

        firstEchoAt ??= now;
        lastEchoAt = now;
        lastEcho = beat;
        echoesInARow++;
        return true;
    }
}

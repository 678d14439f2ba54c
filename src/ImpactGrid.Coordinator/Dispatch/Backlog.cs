using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>The cases of one run that are still to be solved, and what is known of their cost and their past.</summary>
/// <param name="solver">The solver's name and version.</param>
/// <param name="largestChunk">The most cases whose rows fit well in a message.</param>
internal sealed class Backlog(Guid run, string solver, double secondsPerCase, int largestChunk)
{
    /// <summary>One lost worker is an accident. After this many, the chunk itself is suspected.</summary>
    private const int LossesToSuspect = 2;

    /// <summary>
    /// How many workers one case must take down, with nothing else in their hands, before it is marked failed.
    /// </summary>
    private const int LossesToCondemn = 2;

    private const int SuspectPieces = 16;

    /// <summary>Below this, a chunk's messages and commit cost more than its cases.</summary>
    private const double ShortestChunkSeconds = 0.005;

    private readonly List<Past> pasts = [];
    private double secondsPerCase = secondsPerCase;
    private bool measured;

    public Guid Run { get; } = run;

    public string Solver { get; } = solver;

    /// <summary>Cases whose result has not come in.</summary>
    public RangeSet Open { get; } = new();

    /// <summary>Open cases that no worker has.</summary>
    public RangeSet Waiting { get; } = new();

    /// <summary>Cases that kill their workers. They stay open until the job stores them as failed.</summary>
    public List<long> Condemned { get; } = [];

    /// <summary>Workers that cannot do this run, with their reasons.</summary>
    public Dictionary<string, string> Refusals { get; } = [];

    public int ChunksOut { get; set; }

    public long LastServed { get; set; }

    /// <summary>Cases so slow that one should never wait behind another while a worker might come free.</summary>
    public bool IsSlow => secondsPerCase > 0.5;

    public bool NextIsSuspect => PastOf(Waiting.Ranges[0].Start)?.Losses >= LossesToSuspect;

    public void Add(CaseRange range)
    {
        Open.Add(range);
        Waiting.Add(range);
    }

    /// <param name="threads">Of all the workers that can do this run.</param>
    public (CaseRange Range, int Attempt) TakeChunk(int threads)
    {
        var first = Waiting.Ranges[0];
        var past = PastOf(first.Start);

        // More threads get longer chunks, so that the coordinator's load stays level. The last cases are shared out
        // evenly.
        var usual = Math.Clamp(threads * 0.004, 0.1, 1) / secondsPerCase;
        var share = Math.Max(Math.Ceiling((double)Waiting.Count / threads), ShortestChunkSeconds / secondsPerCase);
        var wanted =
            past?.Losses >= LossesToSuspect ? past.Piece : (long)Math.Clamp(Math.Min(usual, share), 1, largestChunk);

        // A chunk never mixes cases with different pasts.
        var end = pasts
            .Select(other => other.Range.Start)
            .Where(start => start > first.Start)
            .Append(past?.Range.End ?? first.End)
            .Min();
        var count = Math.Min(wanted, Math.Min(end, first.End) - first.Start);
        var range = new CaseRange(first.Start, count);
        Waiting.Remove(range);
        return (range, (past?.Attempts ?? 0) + 1);
    }

    /// <returns>False for a late or repeated result.</returns>
    public bool Close(CaseRange range)
    {
        if (range.Count <= 0 || !Open.Contains(range))
        {
            return false;
        }

        Open.Remove(range);
        Waiting.Remove(range);
        pasts.RemoveAll(past => Open.Within(past.Range).Count == 0);
        return true;
    }

    public void Measure(int cases, double seconds)
    {
        var latest = Math.Max(seconds / cases, 1e-9);
        (secondsPerCase, measured) = (measured ? (secondsPerCase + latest) / 2 : latest, true);
    }

    /// <summary>Whatever is still open in the range waits again.</summary>
    public void HandBack(CaseRange range) => Open.Within(range).ForEach(Waiting.Add);

    /// <summary>As <see cref="HandBack"/>, for an attempt that never answered.</summary>
    public void Resend(CaseRange range, int attempt, Loss loss)
    {
        var before = PastOf(range.Start);
        var now = new Past(
            range,
            loss == Loss.Message ? range.Count : (range.Count + SuspectPieces - 1) / SuspectPieces,
            attempt,
            (before?.Losses ?? 0) + (loss == Loss.Message ? 0 : 1),
            (before?.Convictions ?? 0) + (loss == Loss.WorkerWithNothingElse && range.Count == 1 ? 1 : 0)
        );
        if (now.Convictions >= LossesToCondemn && Open.Contains(range))
        {
            Condemned.Add(range.Start);
            return;
        }

        Pardon(range);
        pasts.Add(now);
        HandBack(range);
    }

    /// <summary>The worker that had the range is alive after all.</summary>
    public void Pardon(CaseRange range) => pasts.RemoveAll(past => past.Range == range);

    /// <summary>The latest entry is the narrowest.</summary>
    private Past? PastOf(long index) => pasts.FindLast(past => past.Range.Contains(new CaseRange(index, 1)));

    /// <param name="Piece">How many of its cases go out at a time once it is suspected.</param>
    private sealed record Past(CaseRange Range, long Piece, int Attempts, int Losses, int Convictions);
}

/// <summary>What went missing together with a chunk.</summary>
internal enum Loss
{
    Message,
    Worker,
    WorkerWithNothingElse,
}

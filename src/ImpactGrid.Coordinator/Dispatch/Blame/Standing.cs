using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch.Blame;

/// <summary>A result that ends with an unsolved case. It is stored only once its worker is known to be sound.</summary>
/// <param name="Store">Adds its rows to the next commit.</param>
internal sealed record HeldResult(ChunkFinished Result, CaseHistory History, Action Store, long Sequence)
{
    public CaseRange Range => new(Result.Chunk.Start, Result.Rows);
}

/// <summary>A worker gets none of a run's cases, apart from a trial now and then.</summary>
/// <param name="NextTrial">On the dispatcher's clock.</param>
internal sealed record Bench(string Reason, TimeSpan NextTrial);

/// <summary>What one run knows of one worker.</summary>
internal sealed class Standing(KnownWorker worker)
{
    /// <summary>These bound the memory that a worker's held results take.</summary>
    private const int MostHeld = 256;
    private const int MostHeldBytes = 32 << 20;

    public KnownWorker Worker { get; } = worker;

    public bool HasSolved { get; set; }

    public List<HeldResult> Held { get; } = [];

    public List<(Refusal Refusal, long Sequence)> Refusals { get; } = [];

    /// <summary>Cases that other workers left unsolved, for this one to try as well.</summary>
    public Queue<CaseHistory> SecondOpinions { get; } = new();

    public int ControlsPassed { get; set; }

    public Bench? Bench { get; set; }

    public int TimesBenched { get; set; }

    /// <summary>What was sent to it before its latest benching counts neither for nor against it.</summary>
    public long TrustedFrom { get; set; }

    public int Doubts => Held.Count + Refusals.Count;

    /// <summary>
    /// It doubles with each control passed, so a model that leaves many cases unsolved costs few controls.
    /// </summary>
    public long DoubtsForControl => (Worker.Threads + 2L) << Math.Min(ControlsPassed, 16);

    public long LatestDoubt =>
        Math.Max(Held.Count > 0 ? Held[^1].Sequence : 0, Refusals.Count > 0 ? Refusals[^1].Sequence : 0);

    public bool IsFull => Held.Count >= MostHeld || Held.Sum(held => (long)held.Result.Payload.Length) >= MostHeldBytes;
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Messaging.Wire;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// One run in progress. It feeds the backlog a wave at a time, and commits what comes back.
/// A sweep is one wave; a search has one for each generation.
/// </summary>
internal sealed class RunJob : IRunCases, IDisposable
{
    /// <summary>
    /// How many cases are looked up in the cache at a time, so that a huge run does not hold up the others.
    /// </summary>
    private const int CacheSlice = 20_000;

    private readonly ResultStore store;
    private readonly Ledger ledger;
    private readonly RangeSet storedBefore;
    private readonly RangeSet unfed = new();
    private readonly List<ChunkRows> received = [];
    private readonly CaseRunner runner;
    private readonly IWavePlanner? planner;
    private readonly CaseCache? cache;
    private readonly RetriedCases? retried;
    private readonly string columns;
    private readonly string replyTo;
    private CaseRange wave;
    private double[] points = [];
    private bool begun;

    /// <param name="replyTo">The coordinator's name on the link.</param>
    public RunJob(ResultStore store, StoredRun run, Study study, string replyTo)
    {
        this.store = store;
        this.replyTo = replyTo;
        Run = run;
        Study = study;
        runner = new CaseRunner(study);
        columns = RowPacking.Signature(run.Layout);
        Parcel = new Parcel(SourcePacking.Pack(study.Source));
        planner = (study.Design as AdaptiveDesign)?.Start(run.Layout, run.StartingDesigns);

        // About 2 MB of rows, which is half of what a worker puts in one result.
        var largest = Math.Clamp(
            250_000 / (run.Layout.StoredNumbers.Count + run.Layout.StoredTexts.Count + 2),
            1,
            10_000
        );
        var solver = study.Solver;
        var needs = new SolverNeeds(
            solver.Name,
            solver.Version,
            solver.SecondsPerCase,
            solver.Cores,
            solver.MaxConcurrent
        );
        Backlog = new Backlog(run.Id, needs, largest, this) { Priority = store.Runs.PriorityOf(run) };
        ledger = store.OpenLedger(run);
        try
        {
            storedBefore = ledger.Committed();
            Stored = storedBefore.Count;
            cache = study.Cache ? new CaseCache(store, run, study) : null;
            retried = RetriedCases.Of(store, run, study);
            planner?.Resume(StoredCases.Of(store.Database, run), StoredCases.SetAsideFrom(store.Database, run));
            store.Lifecycle.Begin(run);
        }
        catch
        {
            ledger.Dispose();
            throw;
        }
    }

    public StoredRun Run { get; }

    public Study Study { get; }

    public Backlog Backlog { get; }

    public Parcel Parcel { get; }

    public long Stored { get; private set; }

    /// <summary>Why it is not moving; null if it is.</summary>
    public string? WaitReason { get; set; }

    /// <summary>Whether <see cref="Advance"/> has more to do without any news from a worker.</summary>
    public bool HasOwnWork => Backlog.Open.Count == 0 || (unfed.Count > 0 && Backlog.Waiting.Count < CacheSlice);

    public SolveChunk Order(ChunkId chunk) =>
        new(
            chunk,
            replyTo,
            $"run-{Run.Number}-{Run.Id.ToString("N")[..8]}",
            Parcel.Hash,
            Run.Seed,
            columns,
            Backlog.Solver.Identity
        )
        {
            Payload = MemoryMarshal.AsBytes(PointsOf(new CaseRange(chunk.Start, chunk.Count))).ToArray(),
        };

    public Action? Unpack(ChunkFinished result)
    {
        var rowBytes = result.Payload.Length - result.RecordBytes;
        var range = new CaseRange(result.Chunk.Start, result.Rows);
        if (
            rowBytes < 0
            || result.RecordBytes < 0
            || (result.LastSolved is { } solved && !range.Contains(new CaseRange(solved, 1)))
        )
        {
            throw new InvalidDataException("its parts do not add up");
        }

        var ordered = new CaseRange(result.Chunk.Start, result.Chunk.Count);
        if (!wave.Contains(ordered) || result.Points != Packet.Checksum(MemoryMarshal.AsBytes(PointsOf(ordered))))
        {
            return null;
        }

        var rows = RowPacking.Unpack(result.Payload[..rowBytes], Run.Layout, range.Start, result.Rows);
        var chunk = new ChunkRows(rows, result.Worker, result.Chunk.Attempt)
        {
            Records = RecordPacking.Read(result.Payload.Span[rowBytes..], range),
        };
        return () => received.Add(chunk);
    }

    public void GiveUp(long index, string reason)
    {
        var row = runner.Inputs(index, 1, PointsOf(new CaseRange(index, 1)));
        row.Messages[0] = reason;
        received.Add(new ChunkRows(row, "coordinator"));
    }

    /// <summary>Commits what has come in, and opens the next wave when this one is whole.</summary>
    /// <returns>Whether the run is complete.</returns>
    public bool Advance()
    {
        Commit();
        if (Backlog.Open.Count == 0 && unfed.Count == 0 && !OpenNextWave())
        {
            store.Lifecycle.Complete(Run, wave.End);
            return true;
        }

        Feed();
        Commit();
        return false;
    }

    public void Dispose() => ledger.Dispose();

    private ReadOnlySpan<double> PointsOf(CaseRange range) =>
        Study.Design is AdaptiveDesign { Width: var width }
            ? points.AsSpan((int)(range.Start - wave.Start) * width, (int)range.Count * width)
            : [];

    /// <summary>On a resumed search this replays the stored generations, which are whole already.</summary>
    private bool OpenNextWave()
    {
        do
        {
            if (planner is not null && begun)
            {
                planner.Tell(store.Rows.ReadBatch(Run, wave));
            }

            points = planner?.Ask() ?? [];
            var plannedAtOnce = begun ? 0 : Study.Design.Count;
            var count = Study.Design is AdaptiveDesign design ? points.Length / design.Width : plannedAtOnce;
            wave = new CaseRange(wave.End, count);
            begun = true;
            unfed.Add(wave);
            storedBefore.Within(wave).ForEach(unfed.Remove);
        } while (wave.Count > 0 && unfed.Count == 0);

        // A resumed or retried run can test its workers from the start.
        if (wave.Count > 0 && storedBefore.Count > 0 && ledger.FirstSolved(wave) is { } solved)
        {
            Backlog.Checks.OfferControl(solved, double.PositiveInfinity);
        }

        return wave.Count > 0;
    }

    private void Feed()
    {
        var allowance = cache is null ? long.MaxValue : CacheSlice;
        while (unfed.Count > 0 && allowance > 0 && (cache is null || HasOwnWork))
        {
            var range = unfed.Ranges[0] with { Count = Math.Min(unfed.Ranges[0].Count, allowance) };
            allowance -= range.Count;
            unfed.Remove(range);
            Backlog.Add(range);
            Reuse(retried?.Find(range, PointsOf(range)));
            foreach (var open in cache is null ? [] : Backlog.Open.Within(range))
            {
                Reuse(cache!.Find(open, PointsOf(open)));
            }
        }
    }

    private void Reuse(List<RowBatch>? known)
    {
        foreach (var rows in known ?? [])
        {
            Backlog.Close(new CaseRange(rows.Start, rows.Count));
            received.Add(new ChunkRows(rows, ChunkRows.Cache));
        }
    }

    private void Commit()
    {
        if (received.Count > 0)
        {
            var started = Stopwatch.GetTimestamp();
            var cases = ledger.Commit(received).Sum(chunk => chunk.Rows.Count);
            received.Clear();
            Stored += cases;
            Telemetry.CasesStored.Add(cases);
            Telemetry.CommitTime.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Parcels;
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
internal sealed class RunJob : IDisposable
{
    private const string KillsWorkers = "this case killed its worker each time that it was tried";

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
    private readonly IWavePlanner? search;
    private readonly CaseCache? cache;
    private readonly RetriedCases? retried;
    private readonly string columns;
    private CaseRange wave;
    private double[] points = [];
    private bool begun;

    public RunJob(ResultStore store, StoredRun run, Study study)
    {
        (this.store, Run, Study) = (store, run, study);
        runner = new CaseRunner(study);
        columns = RowPacking.Signature(run.Layout);
        Parcel = new Parcel(SourcePacking.Pack(study.Source));
        search = (study.Design as AdaptiveDesign)?.Start(run.Layout, run.StartingDesigns);

        // About 2 MB of rows, which is half of what a message may hold.
        var largest = Math.Clamp(
            250_000 / (run.Layout.StoredNumbers.Count + run.Layout.StoredTexts.Count + 2),
            1,
            10_000
        );
        Backlog = new Backlog(run.Id, study.Solver.Identity, study.Solver.SecondsPerCase, largest);
        ledger = store.OpenLedger(run);
        try
        {
            storedBefore = ledger.Committed();
            Stored = storedBefore.Count;
            cache = study.Cache ? new CaseCache(store, run, study) : null;
            retried = RetriedCases.Of(store, run, study);
            search?.Resume(StoredCases.Of(store.Database, run), StoredCases.SetAsideFrom(store.Database, run));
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

    /// <summary>Why it is not moving, as last written to the database.</summary>
    public string? Note { get; set; }

    /// <summary>Whether <see cref="Advance"/> has more to do without any news from a worker.</summary>
    public bool HasOwnWork => Backlog.Open.Count == 0 || (unfed.Count > 0 && Backlog.Waiting.Count < CacheSlice);

    public SolveChunk Order(Lease lease, string replyTo) =>
        new(
            lease.Chunk,
            replyTo,
            $"run-{Run.Number}-{Run.Id.ToString("N")[..8]}",
            Parcel.Hash,
            Run.Seed,
            columns,
            lease.Alone,
            Backlog.Solver
        )
        {
            Payload = MemoryMarshal.AsBytes(PointsOf(lease.Range)).ToArray(),
        };

    /// <summary>Keeps rows for the next <see cref="Advance"/>.</summary>
    public void Receive(ChunkRows chunk) => received.Add(chunk);

    /// <summary>Commits what has come in, and opens the next wave when this one is whole.</summary>
    /// <returns>Whether the run is complete.</returns>
    public bool Advance()
    {
        FailCondemned();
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
            if (search is not null && begun)
            {
                search.Tell(store.Rows.ReadBatch(Run, wave));
            }

            points = search?.Ask() ?? [];
            wave = new CaseRange(
                wave.End,
                Study.Design is AdaptiveDesign design ? points.Length / design.Width
                    : begun ? 0
                    : Study.Design.Count
            );
            begun = true;
            unfed.Add(wave);
            storedBefore.Within(wave).ForEach(unfed.Remove);
        } while (wave.Count > 0 && unfed.Count == 0);

        return wave.Count > 0;
    }

    private void Feed()
    {
        for (
            var allowance = cache is null ? long.MaxValue : CacheSlice;
            unfed.Count > 0 && allowance > 0 && (cache is null || HasOwnWork);

        )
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
            Receive(new ChunkRows(rows, ChunkRows.Cache));
        }
    }

    private void FailCondemned()
    {
        foreach (var range in Backlog.Condemned.Select(index => new CaseRange(index, 1)).Where(Backlog.Close))
        {
            var row = runner.Inputs(range.Start, 1, PointsOf(range));
            row.Messages[0] = KillsWorkers;
            Receive(new ChunkRows(row, "coordinator"));
        }

        Backlog.Condemned.Clear();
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

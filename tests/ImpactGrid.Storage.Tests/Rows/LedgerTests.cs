using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Storage.Tests.Rows;

public sealed class LedgerTests : IDisposable
{
    /// <summary>Cases 1000 to 1999 fail.</summary>
    private static readonly Study Sweep = StoredStudy.Read(
        """
        name: sweep
        solver: pipe-beam
        parameters:
          diameter: 300.1 mm
          thickness: [6 mm, 200 mm, 9 mm]
          grade: STK400
          support: [fixed, simple]
          span: 3 m
          impactor_diameter: 1 m
          velocity: {from: 1 m/s, to: 12 m/s, count: 500}
        """
    );

    private readonly Scratch scratch = new();
    private readonly ResultStore store;
    private readonly StoredRun run;

    public LedgerTests()
    {
        store = ResultStore.OpenOrCreate(scratch.PathOf("r.db"));
        run = store.Lifecycle.Create(Sweep, new RunOrigin());
    }

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Cells_that_repeat_at_random_and_chunks_that_append_or_fill_a_gap_read_back_exactly()
    {
        var random = new Random(6);
        var rows = new RowBatch(run.Layout, 0, 60_000);
        for (var row = 0; row < rows.Count; row++)
        {
            foreach (var column in rows.Numbers)
            {
                column[row] = random.GetItems([0.1, 7, double.NaN], 1)[0];
            }

            foreach (var column in rows.Texts)
            {
                column[row] = random.GetItems(["a", "", null], 1)[0];
            }

            (rows.Warnings[row], rows.Messages[row]) = (random.Next(2), random.GetItems(["why", null], 1)[0]);
        }

        using (var ledger = store.OpenLedger(run))
        {
            foreach (var part in new[] { 0, 1, 3, 2, 4, 5 })
            {
                ledger.Commit([new ChunkRows(rows.Slice(part * 10_000, 10_000), "test")]);
            }
        }

        var stored = store.Rows.ReadBatch(run, new CaseRange(0, rows.Count));
        Assert.Equal(RowPacking.Pack(rows, rows.Count).ToArray(), RowPacking.Pack(stored, rows.Count).ToArray());
    }

    [Fact]
    public void Chunks_in_any_order_with_repeats_and_overlaps_store_each_case_once_and_exactly()
    {
        var random = new Random(5);
        using var ledger = store.OpenLedger(run);
        for (var attempt = 0; attempt < 60; attempt++)
        {
            ledger.Commit(Enumerable.Range(0, 2).Select(_ => Chunk(random.Next(2800), random.Next(1, 200))).ToList());
        }

        var missing = new RangeSet(new CaseRange(0, 3000));
        foreach (var range in ledger.Committed().Ranges)
        {
            missing.Remove(range);
        }

        ledger.Commit(missing.Ranges.Select(range => Chunk(range.Start, (int)range.Count)));

        var (now, expected, stored) = (
            store.Runs.ByNumber(1)!,
            Chunk(0, 3000).Rows,
            store.Rows.ReadBatch(run, new CaseRange(0, 3000))
        );
        Assert.Equal((3000, 1000), (now.Stored, now.Failed));
        Assert.Equal(RowPacking.Pack(expected, 3000).ToArray(), RowPacking.Pack(stored, 3000).ToArray());
        Assert.Equal(store.Database.Scalar<double>("SELECT min(dent_mm) FROM run_1"), now.Tally.Ranges["dent_mm"].Min);
        Assert.NotEmpty(now.Tally.Warnings);
        Assert.All(now.Tally.Warnings, warning =>
            Assert.Equal(
                warning.Value,
                store.Database.Scalar<long>("SELECT count(*) FROM run_1 WHERE instr(warnings, $1)", warning.Key)
            )
        );
    }

    [Fact]
    public void On_a_full_disk_a_commit_leaves_nothing_behind_and_works_once_there_is_room()
    {
        using var ledger = store.OpenLedger(run);
        ledger.Commit([Chunk(0, 10)]);
        store.Database.Execute("PRAGMA max_page_count = 1");

        Assert.Contains(
            "disk is full",
            Assert.Throws<OperationFailedException>(() => ledger.Commit([Chunk(10, 2990)])).Message
        );
        Assert.Equal((10, 10), (ledger.Committed().Count, store.Database.Scalar<long>("SELECT count(*) FROM run_1")));

        store.Database.Execute("PRAGMA max_page_count = 100000");
        Assert.Single(ledger.Commit([Chunk(10, 2990)]));
    }

    [Fact]
    public void Reopening_takes_out_the_unsolved_cases_and_no_others()
    {
        using var ledger = store.OpenLedger(run);
        ledger.Commit([Chunk(0, 1500), Chunk(1500, 1500)]);
        store.Lifecycle.Complete(run, 3000);

        Assert.Equal(1000, ledger.ReopenUnsolved());
        Assert.Equal([new CaseRange(0, 1000), new CaseRange(2000, 1000)], ledger.Committed().Ranges);
        Assert.Equal(
            (2000, RunStatus.Unfinished),
            (store.Database.Scalar<long>("SELECT count(*) FROM run_1"), store.Runs.StatusOf(run))
        );
        Assert.Throws<OperationFailedException>(() => store.Lifecycle.Complete(run, 3000));
    }

    [Fact]
    public void A_run_has_one_writer_at_a_time()
    {
        using (store.OpenLedger(run))
        {
            Assert.Equal("running", store.ProgressOf(run).State);
            Assert.Throws<OperationFailedException>(() => store.OpenLedger(run));
            Assert.Throws<OperationFailedException>(() => store.Lifecycle.Delete(run));
        }

        Assert.Equal("stopped", store.ProgressOf(run).State);
    }

    [Fact]
    public async Task A_writer_outwaits_another_that_holds_the_database_past_sqlites_own_patience()
    {
        using var other = ResultStore.Open(scratch.PathOf("r.db"));
        using var ledger = store.OpenLedger(run);
        other.Database.Execute("BEGIN IMMEDIATE");
        var commit = Task.Run(() => ledger.Commit([Chunk(0, 10)]), TestContext.Current.CancellationToken);
        await Task.Delay(2500, TestContext.Current.CancellationToken);
        other.Database.Execute("COMMIT");

        Assert.Single(await commit);
    }

    private static ChunkRows Chunk(long start, int count) =>
        new(new CaseRunner(Sweep).Solve(start, count, [], "test", CancellationToken.None), "test");
}

using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Storage.Tests.Runs;

public sealed class ViewTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly ResultStore store;

    public ViewTests() => store = ResultStore.OpenOrCreate(scratch.PathOf("r.db"));

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_view_shows_fixed_given_and_derived_inputs_as_typed()
    {
        store.Solve(Study("boulder-sweep", "{from: 0.8 m/s, to: 1.0 m/s, step: 0.1 m/s}"));

        var rows = store.Database.Query(
            """
            SELECT case_index, status, message, velocity_m_s, span_mm, pipe, thickness_mm, yield_stress_mpa, support
            FROM boulder_sweep
            """,
            row => string.Join('|', Enumerable.Range(0, row.FieldCount).Select(cell => row[cell]))
        );

        Assert.Equal(
            [
                "0|ok||0.8|3100|318.5x6.9|6.9|315|fixed",
                "1|ok||0.9|3100|318.5x6.9|6.9|315|fixed",
                "2|ok||1|3100|318.5x6.9|6.9|315|fixed",
            ],
            rows
        );
    }

    [Fact]
    public void A_name_stands_for_the_latest_complete_run_or_else_the_latest()
    {
        long Shown() => (long)store.Database.Scalar<double>("SELECT velocity_m_s FROM s");
        var unfinished = StoredStudy.Read(Study("s", "[1 m/s, 9 m/s]"));

        store.Solve(unfinished, stopAfter: 1);
        Assert.Equal((1, 1), (Shown(), store.Runs.Named("s").Number));
        var complete = store.Solve(Study("s", "2 m/s"));
        store.Solve(StoredStudy.Read(Study("s", "[3 m/s, 9 m/s]")), stopAfter: 1);
        Assert.Equal((2, 2, 3), (Shown(), store.Runs.Named("s").Number, store.Runs.Latest("s").Number));

        store.Lifecycle.Delete(complete);
        Assert.Equal(3, Shown());
        foreach (var run in store.Runs.All())
        {
            store.Lifecycle.Delete(run);
        }

        Assert.Equal(
            0,
            store.Database.Scalar<long>(
                "SELECT count(*) FROM sqlite_master WHERE name = 's' OR tbl_name GLOB '*_[0-9]'"
            )
        );
        Assert.Equal(0, store.Database.Scalar<long>("SELECT count(*) FROM impactgrid_chunks"));
    }

    [Theory]
    [InlineData("order", "order")]
    [InlineData("runs", "runs")]
    [InlineData("砂防ダム 1", "砂防ダム_1")]
    [InlineData("'x\"; DROP TABLE impactgrid_runs; --'", "x___DROP_TABLE_impactgrid_runs____")]
    public void Any_word_will_do_as_a_name(string name, string view)
    {
        store.Solve(Study(name, "2 m/s"));

        Assert.Equal(1, store.Database.Scalar<long>($"SELECT count(*) FROM \"{view}\""));
    }

    [Theory]
    [InlineData("a_b")]
    [InlineData("A-B")]
    [InlineData("mine")]
    public void A_name_whose_view_would_collide_is_refused_and_nothing_is_stored(string name)
    {
        store.Solve(Study("a-b", "2 m/s"));
        store.Database.Execute("CREATE VIEW mine AS SELECT 1");

        Assert.Contains("collides", Assert.Throws<BadInputException>(() => store.Solve(Study(name, "2 m/s"))).Message);
        Assert.Single(store.Runs.All());
    }

    private static string Study(string name, string velocity) =>
        $"name: {name}\nsolver: pipe-beam\n"
        + $"parameters: {{pipe: 318.5x6.9, grade: STK490, span: 3.1 m, "
        + $"impactor_diameter: 1 m, velocity: {velocity}}}";
}

using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Analysis.Tests.Methods;

public sealed class ListOrderTests : IDisposable
{
    private const string Morris = "method: morris, trajectories: 200, seed: 1";

    private static readonly string[] Pipes = ["457.2x16", "318.5x10.3", "406.4x12.7", "508x19"];
    private static readonly string[] Grades = ["STK490", "STK400"];
    private static readonly string[] Velocities = ["2 m/s", "8 m/s", "3 m/s", "9 m/s", "5 m/s"];

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("method: morris, trajectories: 12")]
    [InlineData("method: one-at-a-time")]
    [InlineData("method: sobol-indices, samples: 64")]
    [InlineData("method: latin-hypercube, samples: 40")]
    [InlineData("method: monte-carlo, samples: 40")]
    public void A_sampled_result_does_not_depend_on_the_order_of_a_list(string design)
    {
        var results = Enumerable
            .Range(0, 4)
            .Select(seed =>
            {
                var random = new Random(seed);
                string Shuffled(string[] values) => $"[{string.Join(", ", values.OrderBy(_ => random.Next()))}]";
                var parameters =
                    $"pipe: {Shuffled(Pipes)}, grade: {Shuffled(Grades)}, velocity: {Shuffled(Velocities)}, "
                    + "span: 3 m, impactor_diameter: {from: 1 m, to: 1.4 m}";
                var analysis = bench.Analyze(SolverCatalog.BuiltIn.Require("pipe-beam"), parameters, design);
                return AnalysisBench.Json(analysis).GetProperty("outputs").GetRawText();
            });

        Assert.Single(results.Distinct());
    }

    [Fact]
    public void A_grid_pools_many_levels_by_their_size()
    {
        var random = new Random(1);
        var levels = string.Join(", ", Enumerable.Range(1, 2000).OrderBy(_ => random.Next()));

        var analysis = bench.Analyze(new FunctionSolver(x => x.A), $"a: [{levels}]", "method: grid");

        // Pooled in pairs as typed, the levels would explain only half of the variance.
        Assert.Equal(1, analysis.Outputs[0].MainEffects[0].Share, 1e-5);
    }

    [Fact]
    public void A_run_that_began_with_its_lists_as_typed_goes_on_that_way_on_any_worker()
    {
        var solver = new FunctionSolver(x => x.A);
        var run = RunAsTyped(solver, "a: [2, 8, 3, 9]");

        var travelled = SourcePacking.Unpack(SourcePacking.Pack(bench.Store.Runs.SourceOf(run)));
        var resumed = StudyReader.Read(travelled, new SolverCatalog([solver]), run.Seed);

        var rows = new CaseRunner(resumed).Inputs(0, (int)run.Planned, []).NumbersOf(run.Layout.Find("a")!);
        Assert.Equal(bench.Store.Database.Query($"SELECT a FROM {run.View}", row => row.GetDouble(0)), rows);
        Assert.All(rows.Chunk(2), move => Assert.Equal(1, Math.Abs(move[1] - move[0])));
        Assert.Empty(travelled.Files);
    }

    [Fact]
    public void A_stored_run_with_a_list_out_of_order_gets_the_effect_of_the_sorted_one_and_a_note()
    {
        var solver = new FunctionSolver(x => 5 * x.A);

        var asTyped = Analyze(RunAsTyped(solver, "a: [2, 8, 3, 9]"));
        var inOrder = Analyze(RunAsTyped(solver, "a: [2, 3, 8, 9]"));

        // Each jump of the sorted list spans 6, and two of its three steps.
        Assert.Equal(5 * 6 * 1.5, inOrder.Outputs[0].Morris[0].MuStar.Value, 1e-9);
        Assert.Equal(5 * 6 * 1.5, asTyped.Outputs[0].Morris[0].MuStar.Value, 1e-9);
        Assert.Contains(asTyped.Finding, line => line.Contains("can depend on that order", StringComparison.Ordinal));
        Assert.Single(inOrder.Finding);
    }

    private RunAnalysis Analyze(StoredRun run) =>
        Analyzer.Analyze(bench.Store, run, TestContext.Current.CancellationToken);

    private StoredRun RunAsTyped(Solver solver, string parameters) =>
        bench.Run(solver, parameters, Morris, listsAsTyped: true);
}

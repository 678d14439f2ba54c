using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods.Grids;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Scanning;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Reporting.Tests.Pages.Scanning;

/// <summary>The numbers behind the plots, against what SQLite makes of the same rows.</summary>
public sealed class GathererTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    [Theory]
    [InlineData("y > 2", ">=", 1)]
    [InlineData("y < 2", "<=", 1)]
    [InlineData("y > 2", ">=", 12)]
    public void Bars_and_the_exceedance_curve_count_every_solved_case(string failure, string beyond, double steepness)
    {
        var solver = new FunctionSolver(x => x.B < 0.1 ? double.NaN : Math.Exp(steepness * x.A));
        var analysis = bench.Analyze(solver, TwoUnits, "method: monte-carlo, samples: 5000", failure);
        var (histogram, solved) = (new Histogram(Subject.Of(analysis)[0]), bench.Sql(analysis, "count(y)"));

        Gather(analysis, histogram);

        // An edge at an extreme case may round to either side of it.
        Assert.Equal(solved, histogram.Bars().Sum(bar => bar.Cases));
        Assert.All(histogram.Bars().Skip(1).SkipLast(1), bar =>
            Assert.Equal(bench.Sql(analysis, "count(*)", $"y >= {bar.From} AND y < {bar.To}"), bar.Cases)
        );
        Assert.All(histogram.Exceedance().SkipLast(1).Where((_, at) => at % 50 == 1), point =>
            Assert.Equal(bench.Sql(analysis, "count(*)", $"y {beyond} {point.X}") / solved, point.Y)
        );
        Assert.Equal(bench.Sql(analysis, beyond == ">=" ? "max(y)" : "min(y)"), histogram.Exceedance().Last().X, 1e-6);
    }

    [Fact]
    public void A_cell_of_a_grid_holds_the_cases_of_its_levels_in_whatever_order_they_were_listed()
    {
        var solver = new FunctionSolver(x => x.C == 2 && x.A == 3 ? double.NaN : Math.Sin(x.A * x.B + x.C + x.Kind));
        var analysis = bench.Analyze(
            solver,
            "b: [1, 2], kind: [blue, red, green], a: [3, 1, 20, 2], c: [1, 2, 5]",
            "method: grid",
            "y > 0.5"
        );

        var tally = Tally(analysis, "a", 10, "kind");

        Assert.Equal(["1", "2", "3", "20"], Enumerable.Range(0, 4).Select(tally.Across.Label));
        Assert.Equal(12, tally.Filled.Count());
        Assert.All(tally.Filled, each =>
        {
            double Sql(string expression) =>
                bench.Sql(
                    analysis,
                    expression,
                    $"a = {tally.Across.Label(each.X)} AND kind = '{tally.Up!.Label(each.Y)}'"
                );
            Assert.Equal(
                (Sql("count(y)"), Sql("min(y)"), Sql("max(y)")),
                (each.Cell.Cases, each.Cell.Min, each.Cell.Max)
            );
            Assert.Equal(Sql("avg(y)"), each.Cell.Mean, 1e-12);
        });
    }

    [Fact]
    public void A_level_where_nothing_was_solved_stays_as_a_gap()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => 1 / (x.A - 2) + x.Kind),
            "a: [1, 2, 3], kind: [red, blue]",
            "method: grid"
        );

        var tally = Tally(analysis, "a", 10, "kind");

        Assert.Equal(
            [-1, double.NaN, 1],
            Enumerable.Range(0, tally.Across.Bins).Select(bin => tally.ExtremeOf(tally[bin, 0]))
        );
    }

    [Fact]
    public void Pooling_keeps_a_spike_at_its_own_place()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A == 1234 ? 99 : x.Kind),
            "a: {from: 1, to: 5000, step: 1}, kind: [red, blue]",
            "method: grid"
        );

        var tally = Tally(analysis, "a", 50, "kind");

        Assert.True(tally.Across.IsPooled);
        Assert.Equal(10_000, tally.Filled.Sum(each => each.Cell.Cases));
        Assert.Equal(
            [1234, 1234],
            tally.Filled.Where(each => tally.ExtremeOf(each.Cell) == 99).Select(each => each.Cell.At)
        );
    }

    [Fact]
    public void A_thinned_scatter_plot_keeps_the_ends_of_both_axes()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A + x.B),
            TwoUnits,
            "method: monte-carlo, samples: 50000"
        );
        var subjects = Subject.Of(analysis);
        var picker = new CasePicker(
            new Severity(analysis.Run.Layout, subjects[0]),
            subjects,
            [analysis.Run.Layout.Find("a")!]
        );

        Gather(analysis, picker);

        Assert.InRange(picker.Plotted.Count(), 1000, 1200);
        Assert.All(["min(y)", "max(y)", "min(a)", "max(a)"], end =>
            Assert.Equal(
                bench.Sql(analysis, end),
                bench.Sql(analysis, end, $"case_index IN ({string.Join(',', picker.Plotted)})")
            )
        );
    }

    public void Dispose() => bench.Dispose();

    private GridTally Tally(RunAnalysis analysis, string across, int bins, string up)
    {
        var (subject, layout) = (Subject.Of(analysis)[0], analysis.Run.Layout);
        GridAxis Axis(string input) =>
            new(
                layout,
                ((GridEffects)subject.Analysis.Effects!).Inputs.Single(effect => effect.Input == input),
                bins,
                indices => WholeRows.Read(bench.Store, analysis.Run, indices)
            );
        var tally = new GridTally(subject, Axis(across), Axis(up));
        Gather(analysis, tally);
        return tally;
    }

    private void Gather(RunAnalysis analysis, IGatherer gatherer) =>
        Scan.Through(bench.Store, analysis.Run, [gatherer], TestContext.Current.CancellationToken);
}

using System.Text.Json;
using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Comparisons;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Studies;

namespace ImpactGrid.Analysis.Tests.Comparisons;

public sealed class RunComparisonTests : IDisposable
{
    private const string Grid = "solver: ishigami\nparameters: {x1: 0, x2: [0, 1], x3: 1}\nfailure: y > 1";

    private const string Arch = """
        solver: arch
        parameters: {pipe: [216.3x8.2, 267.4x6.0, 318.5x10.3], span: [2 m, 4 m, 40 m],
          rise_ratio: 0.2, yield_stress: 235 MPa}
        design: {method: optimize, minimize: mass, subject_to: collapse_load >= 500 kN, for_each: span, seed: 1}
        """;

    private readonly Scratch scratch = new();
    private readonly ResultStore store;

    public RunComparisonTests() => store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));

    [Fact]
    public void A_changed_list_is_named_with_the_statistics_that_it_moved()
    {
        var comparison = Compare(Grid, "[0, 1]", "[0, 0.1]");
        var mean = comparison.Statistics.Single(change => change is { Output: "y", Statistic: "mean" });

        Assert.Equal([new InputChange("parameters.x2", "[0, 1]", "[0, 0.1]")], comparison.Inputs);
        Assert.Equal(3.5 * Math.Pow(Math.Sin(1), 2), mean.Before, 12);
        Assert.Equal(3.5 * Math.Pow(Math.Sin(0.1), 2), mean.After, 12);
        Assert.Contains(new StatisticChange("failure", "share", 0.5, 0), comparison.Statistics);
        Assert.DoesNotContain(comparison.Statistics, change => change.Statistic == "min");
    }

    [Fact]
    public void The_same_value_in_other_words_is_no_change()
    {
        var text = ComparisonText.Of(Compare(Arch, "235 MPa", "235 N/mm2, elements: 20"));

        Assert.EndsWith("No input changed.\nNo optimum changed: 2 same and 1 still infeasible.", text);
    }

    [Theory]
    [InlineData("500 kN", "1 kN", "same better now_feasible")]
    [InlineData("500 kN", "2000 kN", "now_infeasible now_infeasible still_infeasible")]
    [InlineData("235 MPa", "120 MPa", "worse same still_infeasible")]
    [InlineData("[2 m, 4 m, 40 m]", "[3 m, 4000 mm]", "added same removed removed")]
    [InlineData("minimize: mass", "minimize: volume", "different different still_infeasible")]
    [InlineData("minimize: mass", "maximize: mass", "different different still_infeasible")]
    public void Each_optimum_gets_a_verdict(string was, string now, string verdicts)
    {
        var json = JsonElement.Parse(ComparisonJson.Of(Compare(Arch, was, now)));

        Assert.Equal(
            verdicts,
            string.Join(
                ' ',
                json.GetProperty("optima").EnumerateArray().Select(each => each.GetProperty("verdict").GetString())
            )
        );
    }

    [Fact]
    public void A_front_that_gains_a_design_is_better()
    {
        var front = Arch.Replace(
            "subject_to: collapse_load >= 500 kN",
            "maximize: collapse_load",
            StringComparison.Ordinal
        );

        Assert.All(Compare(front, "318.5x10.3", "318.5x10.3, 406.4x12.7").Optima, change =>
            Assert.Equal(Verdict.Better, change.Verdict)
        );
    }

    [Fact]
    public void An_edited_catalog_file_is_a_changed_input()
    {
        var path = scratch.Write(
            "study.yaml",
            Arch.Replace("[216.3x8.2, 267.4x6.0, 318.5x10.3]", "{catalog: stock.csv}", StringComparison.Ordinal)
        );
        Study With(string pipe)
        {
            scratch.Write("stock.csv", $"pipe\n{pipe}\n");
            return StudyReader.Read(path, SolverCatalog.BuiltIn);
        }

        Assert.Equal(
            "file stock.csv",
            Assert
                .Single(RunComparison.Of(store, store.Solve(With("267.4x6")), store.Solve(With("267.4x7"))).Inputs)
                .Name
        );
    }

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    private RunComparison Compare(string study, string was, string now) =>
        RunComparison.Of(store, store.Solve(study), store.Solve(study.Replace(was, now, StringComparison.Ordinal)));
}

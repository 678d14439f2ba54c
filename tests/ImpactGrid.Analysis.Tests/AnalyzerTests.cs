using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using MathNet.Numerics.Statistics;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests;

public sealed class AnalyzerTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    public static TheoryData<string> Designs =>
        [
            "method: grid",
            "method: one-at-a-time",
            "method: morris",
            "method: monte-carlo, samples: 1",
            "method: latin-hypercube, samples: 50",
            "method: sobol-sequence, samples: 3",
            "method: sobol-indices, samples: 2, second_order: true",
            "method: sobol-indices, samples: 64",
        ];

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Statistics_agree_with_MathNet_on_the_solved_cases()
    {
        var solver = new FunctionSolver(
            x => x.B > 0.9 ? double.NaN : Math.Exp(5 * x.A) - 3,
            x => x.B < 0.5 ? double.NaN : x.A
        );

        var analysis = bench.Analyze(solver, TwoUnits, "method: monte-carlo, samples: 10000");

        Assert.All(["y", "z"], name =>
        {
            var values = bench.Store.Database.Query(
                $"SELECT {name} FROM {analysis.Run.View} WHERE {name} IS NOT NULL",
                row => row.GetDouble(0)
            );
            var (moments, json) = (
                new DescriptiveStatistics(values),
                Json(analysis).GetProperty("outputs").GetProperty(name)
            );
            double Quantile(double p) => values.QuantileCustom(p, QuantileDefinition.R7);
            double[] expected =
            [
                values.Count,
                moments.Mean,
                moments.StandardDeviation,
                values.Min(),
                values.Max(),
                Quantile(0.05),
                Quantile(0.5),
                Quantile(0.95),
            ];
            Assert.All(["count", "mean", "std", "min", "max", "p05", "p50", "p95"], (key, at) =>
                Assert.Equal(expected[at], json.GetProperty(key).GetDouble(), 1e-10)
            );
        });
        Assert.Contains(analysis.Notes, note => note.Contains("solved cases: z.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0, 2000)]
    [InlineData(1_000_000, 2)]
    public void Statistics_are_the_same_when_the_run_does_not_fit_in_memory(int mostHeld, int mostSorted)
    {
        var solver = new FunctionSolver(x => x.B > 0.9 ? double.NaN : Math.Exp(50 * x.A) - 3, x => Math.Round(x.A));
        var analysis = bench.Analyze(solver, TwoUnits, "method: monte-carlo, samples: 10000");
        var data = new RunData(bench.Store, analysis.Run, TestContext.Current.CancellationToken);
        var statistics = new OutputStatistics(data, mostHeld, mostSorted);

        foreach (var rows in data.Read(data.Outputs, []))
        {
            statistics.Add(rows);
        }

        Assert.Equal(analysis.Outputs.Select(output => output.Statistics), statistics.Complete());
    }

    [Fact]
    public void A_large_sample_ranks_its_first_cases_and_counts_all_of_them()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A),
            $"a: {Unit}",
            "method: latin-hypercube, samples: 140000",
            "y > 0.9"
        );

        Assert.Equal((140000, 14000), (analysis.Outputs[0].Statistics.Count, analysis.Failure!.Failures));
        Assert.Equal(0.95, analysis.Outputs[0].Statistics.P95, 2.0 / 140000);
        Assert.Contains(analysis.Notes, note =>
            note.Contains("from the first 131,072 cases", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_run_with_little_or_nothing_to_analyze_prints_no_NaN(string design)
    {
        const string Parameters = "a: [1, 2, 3], b: [7], kind: [red, blue]";
        var (good, bad) = (new FunctionSolver(x => x.A, _ => double.NaN), new FunctionSolver(_ => double.NaN));

        Assert.All(
            [
                bench.Analyze(good, Parameters, design, "y > 0"),
                bench.Analyze(good, Parameters, design, "z > 0"),
                bench.Analyze(good, Parameters, design, "y > 2", only: []),
                bench.Analyze(good, Parameters, design, "y > 2", only: [new(0, 1)]),
                bench.Analyze(bad, Parameters, design, "y > 2"),
            ],
            analysis =>
            {
                Assert.DoesNotMatch("NaN|Infinity|∞", AnalysisText.Of(analysis) + AnalysisJson.Of(analysis));
                Assert.Equal(analysis.Finding, Analyzer.Skim(bench.Store, analysis.Run).Finding);
            }
        );
    }

    [Fact]
    public void The_output_that_decides_failure_leads_the_finding()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A, x => x.A + 2 * x.B),
            "a: [0, 1], b: [0, 1]",
            "method: grid",
            "z > 2"
        );

        Assert.Equal(
            ["z is driven by b (80% of its variance) and a (20%).", "y is driven by a (100% of its variance)."],
            analysis.Finding.Take(2)
        );
    }

    [Fact]
    public void A_search_gives_its_best_row_and_no_probability()
    {
        var run = bench.Store.Solve(
            "{solver: formula, parameters: {a: [1, 2, 3], b: [4, 5]}, design: {method: optimize, maximize: "
                + "[y], budget: 50}, failure: y > 0}",
            new SolverCatalog([new FunctionSolver(x => x.A - x.B)])
        );

        var analysis = Analyzer.Analyze(bench.Store, run, TestContext.Current.CancellationToken);

        var best = Assert.Single(Json(analysis).GetProperty("best").EnumerateArray());
        Assert.Equal(
            (3, 4, -1),
            (best.GetProperty("a").GetDouble(), best.GetProperty("b").GetDouble(), best.GetProperty("y").GetDouble())
        );
        Assert.Null(analysis.Failure);
        Assert.StartsWith("The best design is", Analyzer.Skim(bench.Store, run).Finding[0]);
        Assert.Contains("They are not a sample.", AnalysisText.Of(analysis));
    }
}

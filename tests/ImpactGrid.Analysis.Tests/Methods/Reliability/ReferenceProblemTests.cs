using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Tests.Methods.Reliability;

/// <summary>The fifteen reference problems for a few seeds each. The benchmark runs a hundred.</summary>
public sealed class ReferenceProblemTests : IDisposable
{
    private const int Seeds = 9;

    /// <summary>8 of 9 is the 88 in 100 that is promised.</summary>
    private const int LeastCovering = 8;

    private readonly AnalysisBench bench = new();

    public static TheoryData<string> All => [.. ReferenceProblem.All.Select(problem => problem.Name)];

    [Theory]
    [MemberData(nameof(All))]
    public void Robust_reaches_its_target_within_20000_cases_and_covers_the_truth(string name)
    {
        var problem = ReferenceProblem.Named(name);
        var runs = Solve(problem, "robust");

        Assert.All(runs, run => Assert.True(run.Estimate is { Converged: true, Cov: <= 0.1 }));
        Assert.All(runs, run => Assert.InRange(run.Cases, 1, 20_000));
        Assert.InRange(runs.Count(run => Covers(run.Estimate, problem)), LeastCovering, Seeds);

        // Three standard errors of the mean of the seeds.
        Assert.Equal(1, runs.Average(run => run.Estimate.Probability.Value) / problem.Probability, 0.1);
        AssertBeta(problem, runs[0].Estimate, tolerance: 0.03);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Form_is_quick_on_a_smooth_problem_and_elsewhere_is_right_or_says_so(string name)
    {
        var problem = ReferenceProblem.Named(name);
        var runs = Solve(problem, "form");

        Assert.InRange(runs.Count(run => !run.Estimate.Trusted || Covers(run.Estimate, problem)), LeastCovering, Seeds);
        if (problem.IsSmooth)
        {
            Assert.All(runs, run => Assert.True(run.Estimate is { Converged: true, Trusted: true, Cov: <= 0.1 }));
            Assert.All(runs, run => Assert.InRange(run.Cases, 1, 1500));
            AssertBeta(problem, runs[0].Estimate, tolerance: 0.01);
        }
    }

    public void Dispose() => bench.Dispose();

    private static void AssertBeta(ReferenceProblem problem, ReliabilityEstimate estimate, double tolerance)
    {
        if (problem.Beta is { } beta)
        {
            Assert.Equal(beta, estimate.WaysToFail[0].Beta, tolerance);
        }
    }

    private static bool Covers(FailureEstimate estimate, ReferenceProblem problem) =>
        AnalysisBench.Covers(estimate.Probability, problem.Probability);

    private List<(long Cases, ReliabilityEstimate Estimate)> Solve(ReferenceProblem problem, string algorithm) =>
        [
            .. Enumerable
                .Range(1, Seeds)
                .Select(seed => bench.Store.Solve(problem.Read(algorithm, seed)))
                .Select(run => (run.Stored, (ReliabilityEstimate)Analyzer.Analyze(bench.Store, run).Failure!)),
        ];
}

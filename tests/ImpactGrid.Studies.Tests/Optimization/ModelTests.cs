using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Searching;
using ImpactGrid.Studies.Optimization.Searching.Descent;
using ImpactGrid.Studies.Optimization.Searching.Surrogate;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>The numerical parts of the two algorithms.</summary>
public sealed class ModelTests
{
    private static readonly double[][] Points = RandomPoints();
    private static readonly double[] Responses = Array.ConvertAll(Points, Response);

    [Fact]
    public void The_likelihoods_gradient_agrees_with_finite_differences()
    {
        double[] logarithms = [-0.8, 0.2, 0.5, -5];
        double LikelihoodAt(int index, double change) =>
            new GaussianProcess(
                new Kernel([.. logarithms.Select((value, each) => each == index ? value + change : value)]),
                Points,
                Responses
            ).LogLikelihood;

        var gradient = new GaussianProcess(new Kernel(logarithms), Points, Responses).LikelihoodGradient();

        Assert.All(gradient.Index(), each =>
            Assert.Equal((LikelihoodAt(each.Index, 1e-5) - LikelihoodAt(each.Index, -1e-5)) / 2e-5, each.Item, 1e-5)
        );
    }

    [Fact]
    public void A_fitted_model_predicts_a_new_point_and_believing_it_removes_only_the_doubt()
    {
        var kernel = KernelFit.Improve(Kernel.Usual(2), Points, Responses, iterations: 30).Kernel;
        var process = new GaussianProcess(kernel, Points, Responses, room: 1);
        double[] point = [0.37, 0.81];
        var before = process.Predict(point);
        process.Believe(point);
        var after = process.Predict(point);

        Assert.Equal(Response(point), before.Mean, 3 * before.Std);
        Assert.InRange(before.Std, 0, 0.02);
        Assert.Equal(before.Mean, after.Mean, 1e-9);
        Assert.InRange(after.Std, 0, before.Std / 2);
    }

    /// <summary>
    /// Example 16.4 of Nocedal and Wright (2006), whose solution (1.4, 1.7) lies on the first limit alone.
    /// </summary>
    [Fact]
    public void The_quadratic_program_finds_the_textbooks_solution()
    {
        HalfSpace[] limits = [new([-1, 2], 2), new([1, 2], 6), new([1, -2], 2), new([-1, 0], 0), new([0, -1], 0)];

        var (solution, multipliers) = QuadraticProgram.Solve(
            [
                [2, 0],
                [0, 2],
            ],
            [-2, -5],
            limits
        );

        Assert.Equal([1.4, 1.7], solution, (a, b) => Math.Abs(a - b) < 1e-8);

        // A multiplier is divided by a slack of about 1e-11 in the last step, so it keeps only five digits.
        Assert.Equal([0.8, 0, 0, 0, 0], multipliers, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    /// <summary>The first neglected term of each series is about 1% at the seam.</summary>
    [Fact]
    public void The_series_for_the_tails_meet_the_exact_formulas()
    {
        Assert.Equal(Acquisition.LogChance(-6), Acquisition.LogChance(-6 - 1e-9), 0.003);
        Assert.Equal(Acquisition.LogImprovement(-6), Acquisition.LogImprovement(-6 - 1e-9), 0.012);
    }

    private static double Response(double[] point) => Math.Sin(4 * point[0]) + point[1] * point[1];

    private static double[][] RandomPoints()
    {
        var random = new RandomStream(new CounterRandom(1));
        return [.. Enumerable.Range(0, 30).Select(_ => new[] { random.Uniform(), random.Uniform() })];
    }
}

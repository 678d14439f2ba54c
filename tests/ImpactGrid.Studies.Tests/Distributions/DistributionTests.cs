using static ImpactGrid.Studies.Tests.Designs.Sampling.Sampled;

namespace ImpactGrid.Studies.Tests.Distributions;

public sealed class DistributionTests
{
    /// <summary>The quantiles are from scipy.stats.</summary>
    [Theory]
    [InlineData("normal, mean: -10, cov: 0.2", -10, -13.2897073, -6.71029275)]
    [InlineData("normal, mean: 10, std: 2, min: 9, max: 15", 10.7769295, 9.19033424, 13.4904627)]
    [InlineData("normal, mean: 0, std: 1, min: 5", 5.13201833, 5.00988066, 5.54940005)]
    [InlineData("lognormal, mean: 10, std: 4", 9.28476691, 4.92680161, 17.4975376)]
    [InlineData("lognormal, mean: 10, std: 4, min: -1, max: 12", 8.20073055, 4.6729846, 11.4896599)]
    [InlineData("gumbel, mean: 10, std: 2", 9.67143149, 7.38894454, 13.7315971)]
    [InlineData("gumbel, mean: 10, std: 2, min: 9", 10.5395029, 9.13903856, 14.4037177)]
    [InlineData("weibull, mean: 10, std: 2", 10.1381248, 6.47009625, 13.0498753)]
    [InlineData("weibull, mean: 10, cov: 2, max: 30", 2.31651895, 0.0203681472, 21.1184277)]
    [InlineData("weibull, mean: 3e5, cov: 0.002", 300098.098, 298880.738, 300784.632)]
    [InlineData("triangular, min: 1, mode: 2, max: 5", 2.55051026, 1.4472136, 4.22540333)]
    [InlineData("triangular, min: 1, mode: 1, max: 5", 2.17157288, 1.10128226, 4.10557281)]
    [InlineData("triangular, min: 1, mode: 5, max: 5", 3.82842712, 1.89442719, 4.89871774)]
    public void The_median_and_the_tails_agree_with_SciPy(string distribution, double median, double p05, double p95)
    {
        var values = Of("method: one-at-a-time, steps: 2", $"{{distribution: {distribution}}}").Values("x1");

        Assert.All([median, p05, p95], (expected, at) => Assert.Equal(expected, values[at], 1e-7 * Math.Abs(expected)));
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("gumbel")]
    [InlineData("weibull")]
    public void Mean_and_std_are_those_of_the_quantity_itself(string name)
    {
        var values = Of(
                "method: latin-hypercube, samples: 20000, seed: 1",
                $"{{distribution: {name}, mean: 10, std: 3}}"
            )
            .Values("x1");

        var mean = values.Average();
        Assert.Equal(10, mean, 0.002);
        Assert.Equal(3, Math.Sqrt(values.Average(x => (x - mean) * (x - mean))), 0.01);
    }

    [Theory]
    [InlineData("normal, mean: 1", "takes mean and std")]
    [InlineData("normal, mean: 1, std: 1, mode: 1", "takes mean and std")]
    [InlineData("normal, mean: 1, std: 0", "must be above 0")]
    [InlineData("gumbel, mean: 1, std: -1", "must be above 0")]
    [InlineData("normal, mean: 0, cov: 0.1", "must be above 0")]
    [InlineData("normal, mean: 1, std: 1, min: 2, max: 2", "min must be below max")]
    [InlineData("normal, mean: 1, std: 1, min: 50", "cut off all")]
    [InlineData("normal, mean: 1, std: 1, min: 0, nominal: -1", "nominal must lie")]
    [InlineData("normal, mean: 1, std: 1e308", "too wide")]
    [InlineData("lognormal, mean: -1, std: 1", "mean must be above 0")]
    [InlineData("lognormal, mean: 1, std: 1, max: 0", "cut off all")]
    [InlineData("lognormal, mean: 1, std: 1e200", "powers of ten")]
    [InlineData("weibull, mean: 1, std: 1000", "std / mean between")]
    [InlineData("triangular, min: 0, max: 1", "takes min, mode and max")]
    [InlineData("triangular, min: 0, mode: 2, max: 1", "mode must lie")]
    public void Impossible_parameters_are_refused_at_their_line(string distribution, string cause)
    {
        var problem = Refusal(() => Of("method: monte-carlo, samples: 10", $"{{distribution: {distribution}}}"));

        Assert.Equal((3, "parameters.x1"), (problem.Line, problem.Key));
        Assert.Contains(cause, problem.Message);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(100)]
    public void A_Weibull_shape_is_found_at_both_limits(double cov) =>
        Assert.All(
            Of("method: monte-carlo, samples: 9", $"{{distribution: weibull, mean: 1, cov: {cov}}}").Values("x1"),
            x => Assert.True(x is > 0 and < 1e9)
        );

    [Theory]
    [InlineData("normal, mean: 10 mm, std: 5 mm", "must be above 0 mm, so about 2.3% of the cases will be unsolved")]
    [InlineData("normal, mean: 10 mm, std: 2.5 mm", "about 1 case in 31,574 will be unsolved")]
    [InlineData("normal, mean: 10 mm, std: 5 mm, min: 1 mm", null)]
    [InlineData("normal, mean: 10 mm, std: 0.5 mm", null)]
    [InlineData("lognormal, mean: 10 mm, std: 5 mm", null)]
    public void A_distribution_that_reaches_impossible_values_gives_a_notice_with_the_share(
        string thickness,
        string? notice
    )
    {
        var notices = WithThickness(thickness).Notices;

        Assert.Equal(notice is null ? 0 : 1, notices.Count);
        Assert.All(notices, each => Assert.Contains(notice!, each));
    }

    [Fact]
    public void A_distribution_that_is_mostly_impossible_is_refused() =>
        Assert.Contains(
            "thickness must be above 0",
            Refusal(() => WithThickness("normal, mean: -10 mm, std: 5 mm")).Message
        );

    private static Study WithThickness(string distribution) =>
        Read(
            $$"""
            solver: pipe-beam
            parameters:
              diameter: 400 mm
              thickness: {distribution: {{distribution}} }
              span: 3 m
              grade: STK400
              impactor_diameter: 1 m
              velocity: 5 m/s
            design: {method: monte-carlo, samples: 10}
            """
        );
}

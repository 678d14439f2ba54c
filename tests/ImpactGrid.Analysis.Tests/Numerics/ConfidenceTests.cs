using ImpactGrid.Analysis.Numerics;

namespace ImpactGrid.Analysis.Tests.Numerics;

public sealed class ConfidenceTests
{
    /// <summary>The limits are from SciPy's <c>beta.ppf</c>.</summary>
    [Theory]
    [InlineData(1, 10, 0.002528578544, 0.445016117)]
    [InlineData(3, 1_000, 0.0006190999316, 0.008742023238)]
    [InlineData(1, 100_000_000, 2.531780798e-10, 5.571643258e-08)]
    [InlineData(40, 10_000_000, 2.857660134e-06, 5.446860756e-06)]
    [InlineData(4_999, 10_000, 0.4900514099, 0.5097486483)]
    [InlineData(4_900, 100_000_000, 4.763755338e-05, 5.039152655e-05)]
    [InlineData(5_001, 100_000_000, 4.863348653e-05, 5.141559192e-05)]
    [InlineData(3_000_000, 10_000_000, 0.2997159822, 0.3002841336)]
    [InlineData(9_999_998, 10_000_000, 0.9999992775, 0.9999999758)]
    public void Binomial_limits_are_right_to_a_thousandth_of_their_width(
        long hits,
        long trials,
        double low,
        double high
    )
    {
        Assert.Equal(low, Confidence.LowestProbability(hits, trials), (high - low) / 1000);
        Assert.Equal(high, Confidence.HighestProbability(hits, trials), (high - low) / 1000);
    }

    [Theory]
    [InlineData(2, 12.7062)]
    [InlineData(8, 2.3646)]
    [InlineData(121, 1.9799)]
    [InlineData(10_000, 1.9602)]
    public void Student_factors_match_the_table(long values, double factor) =>
        Assert.Equal(factor, Confidence.Student(values), 1e-4);
}

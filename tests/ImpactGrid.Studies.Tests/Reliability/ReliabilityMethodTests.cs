using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Reliability;
using ImpactGrid.Studies.Reliability.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static ImpactGrid.Studies.Tests.Designs.Sampling.Sampled;

namespace ImpactGrid.Studies.Tests.Reliability;

public sealed class ReliabilityMethodTests
{
    [Theory]
    [InlineData(", cov: 10", "g < 0", "Write 10% as 0.1")]
    [InlineData(", cov: 0", "g < 0", "cov must lie")]
    [InlineData(", budget: 5", "g < 0", "50")]
    [InlineData(", algorithm: sorm", "g < 0", "form")]
    [InlineData(", for_each: x", "g < 0", "no list of values")]
    [InlineData("", null, "needs to know what failure is")]
    public void A_faulty_design_is_refused(string options, string? failure, string cause) =>
        Assert.Contains(cause, Refusal(() => With(Unit, options, failure)).Message);

    [Fact]
    public void A_variable_may_not_take_the_name_of_an_added_column() =>
        Assert.Contains(
            "adds the column x_score",
            Refusal(() => With($"{Unit}, x_score: 1", failure: "g < x_score")).Message
        );

    /// <summary>The values are from the closed forms, at a probability of Φ(-9) = 1.1e-19 in the upper tail.</summary>
    [Theory]
    [InlineData("normal", 28)]
    [InlineData("lognormal", 58.2855694)]
    [InlineData("gumbel", 77.1333502)]
    [InlineData("weibull", 20.7137642)]
    public void A_value_keeps_its_digits_far_into_the_upper_tail(string family, double expected)
    {
        var study = With($"{{distribution: {family}, mean: 10, std: 2}}");
        var values = new Case(study.Template.Numbers.Length);
        var point = new List<double>();
        ReliabilityDesign.AppendPoint(point, 0, new Trial(Vector<double>.Build.Dense([9.0])));
        ((AdaptiveDesign)study.Design).Fill([.. point], values);

        Assert.Equal(expected, values[study.Design.Varied[0]], 1e-7 * expected);
    }

    [Fact]
    public void The_weights_of_any_mixture_give_back_the_true_probability()
    {
        var (center, origin) = (Vector<double>.Build.Dense([3.0, 1, -1]), Geometry.Origin(3));
        var mixture = new Mixture((2, new Gaussian(center, along: 0.5, across: 1.4)), (1, new Gaussian(origin, 2, 2)));
        var tally = new WeightedTally();
        foreach (var trial in mixture.Draw(20_000, Purpose.Weighted, new NormalStream(new CounterRandom(1), 3)))
        {
            tally.Add(trial.Point[0] > 3, trial.Weight);
        }

        Assert.InRange(tally.Cov, 0, 0.03);
        Assert.Equal(1, tally.Probability / Normal.CDF(0, 1, -3), 2 * tally.Cov);
    }

    private static Study With(string x, string options = "", string? failure = "g < 0") =>
        Read(
            $$"""
            solver: formula
            variables: {x: {{x}} }
            outputs: {g: {formula: 4 - x} }
            design: {method: reliability{{options}} }
            {{(failure is null ? "" : $"failure: {failure}")}}
            """
        );
}

using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Tests.Optimization;

public sealed class OptimizeMethodTests
{
    private const string Drawn = "{distribution: normal, mean: 0.3, std: 0.01}";

    [Theory]
    [InlineData("budget: 10", "design.minimize", "no objective")]
    [InlineData("minimize: mas", "design.minimize", "mass")]
    [InlineData("minimize: pipe", "design.minimize", "not a number")]
    [InlineData("maximize: yield_stress", "design.maximize", "one fixed value")]
    [InlineData("minimize: mass, maximize: mass_kg", "design.maximize", "already")]
    [InlineData("minimize: mass, subject_to: collapse_load >= 600", "design.subject_to", "kN")]
    [InlineData("minimize: mass, budget: 0", "design.budget", "whole number")]
    [InlineData("minimize: mass, for_each: rise_ratio", "design.for_each", "step")]
    [InlineData("minimize: mass, for_each: yield_stress", "design.for_each", "one fixed value")]
    [InlineData("minimize: mass, for_each: span, worst_case_over: span", "design.worst_case_over", "twice")]
    [InlineData("minimize: mass, for_each: span, budget: 1500000", "design", "Lower the budget")]
    [InlineData(
        "minimize: mass, for_each: [span, pipe, rise_ratio]",
        "design.method",
        "nothing to choose",
        "[0.2, 0.3]"
    )]
    [InlineData(
        "minimize: mass, worst_case_over: rise_ratio",
        "design",
        "scenarios",
        "{from: 0.1, to: 0.5, count: 200000}"
    )]
    [InlineData("minimize: mass, algorithm: genetic", "design.algorithm", "surrogate")]
    [InlineData("minimize: mass, batch: 0", "design.batch", "whole number")]
    [InlineData("minimize: mass, avoid: shrot", "design.avoid", "no warning")]
    [InlineData("minimize: mass, samples: 100", "design.samples", "nothing to draw")]
    [InlineData("minimize: mean(mass)", "design.minimize", "no parameter has a distribution")]
    [InlineData("minimize: mass, for_each: rise_ratio", "design.for_each", "drawn at random", Drawn)]
    [InlineData("minimize: mass, samples: 60000, worst_case_over: span", "design", "lower samples", Drawn)]
    [InlineData("minimize: 'quantile(mass, 99.9%)'", "design.minimize", "set samples to 5000 or more", Drawn)]
    [InlineData(
        "minimize: mass, samples: 256, subject_to: probability(collapse_load < 9 kN) <= 1%",
        "design.subject_to",
        "set samples to 500 or more",
        Drawn
    )]
    [InlineData(
        "minimize: mass, subject_to: 0.999999 <= probability(collapse_load > 9 kN)",
        "design.subject_to",
        "method: reliability",
        Drawn
    )]
    public void A_mistake_is_refused_once_with_its_key(
        string options,
        string key,
        string words,
        string rise = "{from: 0.1, to: 0.5}"
    )
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Read(options, rise)).Problems);

        Assert.Equal(key, problem.Key);
        Assert.Contains(words, problem.Message);
        Assert.NotNull(problem.Line);
    }

    [Theory]
    [InlineData("minimize: mass, for_each: span, budget: 100", "{from: 0.1, to: 0.5}", 2 * 100)]
    [InlineData("minimize: mass, worst_case_over: span", "[0.2, 0.3]", 128 * 2 * 2)]
    public void The_count_is_the_most_cases_that_the_search_can_take(string options, string rise, long cases) =>
        Assert.Equal(cases, Read(options, rise).Design.Count);

    [Fact]
    public void A_uniform_distribution_is_a_range_as_it_always_was_unless_the_study_asks_for_draws()
    {
        const string Uniform = "{distribution: uniform, min: 0.1, max: 0.3}";

        var (chosen, drawn) = (Read("minimize: mass", Uniform), Read("minimize: mean(mass)", Uniform));

        Assert.Contains(chosen.Notices, notice => notice.Contains("set samples", StringComparison.Ordinal));
        Assert.Null(chosen.Layout.Find("draw"));
        Assert.NotNull(drawn.Layout.Find("draw"));
    }

    private static Study Read(string options, string rise) =>
        SearchTrial.Read(
            $$"""
            solver: arch
            parameters:
              pipe: {catalog: jis-g3444}
              rise_ratio: {{rise}}
              span: [4 m, 6 m, 4000 mm]
              yield_stress: 235 MPa
            design: {method: optimize, {{options}}}
            """
        );
}

using System.Globalization;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Parameters;

public class ParameterReaderTests
{
    [Theory]
    [InlineData("velocity", "1e1 m/s", "10")]
    [InlineData("velocity", "[36 km/h, 2 m/sec]", "10|2")]
    [InlineData("rise", "{values: [0.8, 1.0, 5 cm], unit: m}", "800|1000|50")]
    [InlineData("rise_ratio", "{from: 0.8, to: 1.0, step: 0.1}", "0.8|0.9|1")]
    [InlineData("rise_ratio", "{from: 0.3, to: 0.1, step: -0.1}", "0.3|0.2|0.1")]
    [InlineData("rise_ratio", "{from: 10 %, to: 0.7, count: 4}", "0.1|0.3|0.5|0.7")]
    [InlineData("rise", "{from: 1, to: 1000, count: 4, scale: log, unit: mm}", "1|10|100|1000")]
    [InlineData("elements", "{from: 2, to: 4}", "2|3|4")]
    [InlineData("elements", "{from: 10, to: 80, count: 4, scale: log}", "10|20|40|80")]
    [InlineData("support", "[Half Fixed, FIXED]", "half-fixed|fixed")]
    [InlineData("pipe", "[φ318.5×6.9, 500x9]", "318.5x6.9|500.0x9.0")]
    [InlineData("pipe", "{catalog: JIS G 3444, max_diameter: 2.72 cm, min_thickness: 2.1 mm}", "27.2x2.3")]
    public void Each_form_gives_its_values(string name, string form, string values) =>
        Assert.Equal(values, Toy.Read($"parameters:\n  span: 1 m\n  {name}: {form}").Joined(name));

    [Theory]
    [InlineData("rise", "3", "3 mm")]
    [InlineData("rise", "", "missing")]
    [InlineData("rise", "[]", "empty")]
    [InlineData("rise", "[1 m, -1 m]", "above 0")]
    [InlineData("rise", "{from: 1 m, to: 2 m}", "step or a count")]
    [InlineData("rise", "{from: 1 m, to: 2 m, step: 0 m}", "step is 0")]
    [InlineData("rise", "{from: 2 m, to: 1 m, step: 1 m}", "leads away")]
    [InlineData("rise", "{from: 1 m, to: 2 m, step: 1 m, count: 2}", "not both")]
    [InlineData("rise", "{from: 1 m, to: 2 m, stpe: 1 m}", "Did you mean step?")]
    [InlineData("rise", "{from: 1 m, to: 2 m, count: 3, nominal: 1.2 m}", "not among the values")]
    [InlineData("rise", "{from: 1 m, to: 2 m, step: 1e-20 m}", "100,000,000,000,000,000,001")]
    [InlineData("rise", "{distribution: normal, mean: 1 m, std: 1 cm}", "sampled design")]
    [InlineData("elements", "2.5", "whole number")]
    [InlineData("elements", "{from: 1, to: 2, count: 3}", "whole number")]
    [InlineData("support", "fxied", "Did you mean fixed?")]
    [InlineData("pipe", "{catalog: jis-g3444, min_diameter: 300 m}", "No size")]
    [InlineData("record", "absent.csv", "did not come with the study")]
    [InlineData("rise_mm", "3", "Did you mean rise?")]
    public void A_bad_form_is_refused_once_at_its_line(string name, string form, string cause)
    {
        var problem = Toy.OnlyProblem(() => Toy.Read($"parameters:\n  span: 1 m\n  {name}: {form}"));
        Assert.Equal(("toy.yaml", 3), (problem.File, problem.Line));
        Assert.StartsWith($"parameters.{name}", problem.Key, StringComparison.Ordinal);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Steps_are_the_decimals_that_a_person_would_type()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 100; trial++)
        {
            var (from, step, count) = (random.Next(1, 9999) / 100m, random.Next(1, 999) / 1000m, random.Next(2, 60));
            var study = Toy.Read(
                $"parameters: {{span: {{from: {from} m, to: {from + step * (count - 1)} m, step: {step * 100} cm}}}}"
            );
            Assert.Equal(
                Enumerable
                    .Range(0, count)
                    .Select(level => double.Parse($"{(from + step * level) * 1000}", CultureInfo.InvariantCulture)),
                study.Numbers("span")
            );
        }
    }

    [Fact]
    public void A_step_that_misses_the_end_stops_short_and_says_so()
    {
        var study = Toy.Read("parameters: {span: {from: 1 m, to: 2 m, step: 0.4 m}}");
        Assert.Equal("1000|1400|1800", study.Joined("span"));
        Assert.Contains("ends at 1800 mm", Assert.Single(study.Notices), StringComparison.Ordinal);
    }

    [Fact]
    public void A_distribution_and_a_nominal_reach_the_design_in_the_fields_unit()
    {
        var varied = Toy.Read(
            """
            parameters:
              span: {distribution: Lognormal, mean: 2 m, cov: 10 %, max: 3 m}
              rise: {from: 1 m, to: 2 m, step: 0.25 m, nominal: 1.75 m}
            design: {method: monte-carlo, samples: 1}
            """
        ).Parameters;
        var span = Assert.IsType<DistributionParameter>(varied[0]);
        Assert.Equal(("lognormal", 3000), (span.Distribution, Math.Round(span.Values.Quantile(1), 6)));

        // A lognormal's median is its mean over √(1 + cov²). The cut, four deviations out, moves it by 0.003.
        Assert.Equal(2000 / Math.Sqrt(1.01), span.Values.Quantile(0.5), 0.01);
        Assert.Equal(3, varied[1].Nominal);
    }
}

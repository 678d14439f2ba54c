using System.Text.RegularExpressions;
using ImpactGrid.ExternalSolvers.Results;

namespace ImpactGrid.ExternalSolvers.Tests.Results;

public class OutputTests
{
    [Theory]
    [InlineData("1.0D+03", 1000)]
    [InlineData(" -.25d-1 ", -0.025)]
    [InlineData("0.1234-100", 0.1234e-100)]
    [InlineData("+5.", 5)]
    [InlineData("1E3", 1000)]
    [InlineData("*******", double.NaN)]
    [InlineData("1,234", double.NaN)]
    [InlineData("10-200", double.NaN)]
    [InlineData("1.0-2.0", double.NaN)]
    [InlineData("Infinity", double.NaN)]
    [InlineData("", double.NaN)]
    public void Numbers_are_read_as_Fortran_prints_them(string text, double expected) =>
        Assert.Equal(expected, PrintedNumber.Parse(text));

    [Theory]
    [InlineData("{\"y\": NaN}", "y is not a finite number")]
    [InlineData("{\"y\": -Infinity}", "y is not a finite number")]
    [InlineData("{\"y\": 1e999}", "y is not a finite number")]
    [InlineData("{\"y\": [1]}", "y is not a finite number")]
    [InlineData("{\"y\": null}", "output.json has no y")]
    [InlineData("{\"Y\": 1}", "output.json has no y")]
    [InlineData("{\"y\": 1, \"y\": 2}", "output.json is not valid JSON")]
    [InlineData("{\"y\": 1.2", "output.json is not valid JSON")]
    [InlineData("", "output.json is not valid JSON")]
    [InlineData("[1]", "output.json is not an object of names and values")]
    [InlineData("\uFEFF{\"y\": 1, \"other\": NaN}", null)]
    public void A_missing_or_unusable_output_fails_the_case(string json, string? reason)
    {
        using var model = new Wrapped("cp $1/answer output.json");
        model.Scratch.Write("answer", json);

        Assert.Equal(reason, model.Reason());
    }

    [Fact]
    public void Outputs_may_be_text_whole_or_optional_and_come_from_both_kinds_of_file()
    {
        using var model = new Wrapped(
            """
            echo '{"mode": "NaN \"sway\"", "steps": 12}' > output.json
            printf 'y = 1.0D+00\r\n\377\376y = 2.5D+03\r\n' > job.dat
            echo 'z 4'; echo 'z 5'
            """,
            """
            inputs: {x: {default: 1}}
            outputs:
              mode: text
              steps: integer
              spare: {unit: mm, optional: true}
              y: {unit: mm, file: job.dat, pattern: 'y = (\S+)$'}
              z: {pattern: '^z (\S+)', match: first}
            """
        );

        var values = model.Solve();

        Assert.Null(values.UnsolvedReason);
        Assert.Equal("NaN \"sway\"", values.Texts[1]);
        Assert.Equal([12, double.NaN, 2500, 4], values.Numbers[2..]);
    }

    [Theory]
    [InlineData("y = 1.5\ny = ******", @"(\S+)", "y is not a finite number")]
    [InlineData("y = 1.5D+03", "([0-9.E+]+)", "the pattern of y takes only part of a number")]
    [InlineData("y = 1.5D+03", "([0-9.D]+)", "y is not a finite number")]
    [InlineData("y = 1.5E+03", @"(\d+)", "the pattern of y takes only part of a number")]
    [InlineData("diverged", @"(\S+)", "the pattern of y has no match in the program's standard output")]
    public void A_pattern_never_takes_an_earlier_value_or_part_of_one(string printed, string group, string reason)
    {
        using var model = new Wrapped(
            $"echo '{printed}'",
            $"inputs: {{x: {{default: 1}}}}\noutputs: {{y: {{pattern: 'y = {group}'}}}}"
        );

        Assert.Equal(reason, model.Reason());
    }

    [Fact]
    public void A_pattern_that_would_search_for_ever_fails_the_case()
    {
        var pattern = new OutputPattern(
            "job.dat",
            new Regex(@"^(?:a|aa)+(\d)", RegexOptions.None, TimeSpan.FromMilliseconds(20)),
            MatchRule.Last
        );

        Assert.Contains(
            "took over",
            Assert.Throws<UnsolvedCaseException>(() => pattern.Find(new string('a', 200), "y")).Message
        );
    }
}

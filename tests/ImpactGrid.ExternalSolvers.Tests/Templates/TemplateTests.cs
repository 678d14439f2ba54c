using System.Text;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.ExternalSolvers.Templates;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Tests.Templates;

public class TemplateTests
{
    private static readonly List<Field> Inputs =
    [
        new("x", FieldKind.Number, Unit.None, ""),
        new("word", FieldKind.Text, Unit.None, "") { Slot = 1 },
    ];

    [Theory]
    [InlineData("{{x}},{{ x }}", 3000, "3000,3000")]
    [InlineData("{{x}}", 0.1 + 0.2, "0.30000000000000004")]
    [InlineData("{{x:F10.3}}|", -12.3456, "   -12.346|")]
    [InlineData("{{x:f6.0}}", 3000, " 3000.")]
    [InlineData("{{x:E12.4}}", 205000, "  2.0500E+05")]
    [InlineData("{{x:D12.4}}", -0.00125, " -1.2500D-03")]
    [InlineData("{{x:I5}}", 42, "   42")]
    [InlineData("{{x:8}}", 3000, "   3000.")]
    [InlineData("{{x:8}}", Math.PI, "3.141593")]
    [InlineData("{{x:8}}", 7.85e-9, " 7.85E-9")]
    [InlineData("{{x:8}}", 2.05e11, " 2.05E11")]
    [InlineData("{{x:4}}", 0, "  0.")]
    [InlineData("{{word:A8}}|{{word}}", 0, "SS400   |SS400")]
    [InlineData("int a[1][2] = {{1, 2}};", 0, "int a[1][2] = {{1, 2}};")]
    public void A_value_fills_its_field(string template, double x, string expected) =>
        Assert.Equal(expected, Fill(template, x));

    [Theory]
    [InlineData("F6.3", 100)]
    [InlineData("F6.3", 99.9996)]
    [InlineData("F10.3", 0.0004)]
    [InlineData("F10.3", 0.0014)]
    [InlineData("E8.1", 1.25)]
    [InlineData("I5", 10000.4)]
    [InlineData("I2", -10)]
    [InlineData("4", 1.23456e-7)]
    public void A_value_that_would_overflow_or_be_lost_fails_the_case(string format, double x) =>
        Assert.StartsWith(
            $"x does not fit the format {format} in job.inp\n",
            Assert.Throws<UnsolvedCaseException>(() => Fill($"{{{{x:{format}}}}}", x)).Message
        );

    [Theory]
    [InlineData("steel\n*INCLUDE")]
    [InlineData("steel\n")]
    [InlineData("a,b")]
    [InlineData("a b")]
    [InlineData("a/b")]
    [InlineData(@"a\b")]
    [InlineData("..")]
    [InlineData("-rf")]
    [InlineData("$(x)")]
    [InlineData("a\u2028b")]
    [InlineData("")]
    public void Text_that_could_be_a_line_a_field_an_option_or_a_path_fails_the_case(string word) =>
        Assert.StartsWith(
            "word must be one plain word",
            Assert.Throws<UnsolvedCaseException>(() => Fill("{{word}}", 0, word)).Message
        );

    [Fact]
    public void Text_is_measured_in_bytes_and_never_cut() =>
        Assert.Throws<UnsolvedCaseException>(() => Fill("{{word:A4}}", 0, "鋼管"));

    [Fact]
    public void A_deck_keeps_its_encoding_and_line_ends_and_one_in_UTF16_is_refused()
    {
        Assert.Equal("\u008D|\r\n5\r\n", Fill("\u008D|\r\n{{x}}\r\n", 5));
        Assert.Throws<BadInputException>(() => Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("{{x}}")]));
    }

    [Fact]
    public void Whatever_is_written_has_the_width_and_reads_back_within_a_thousandth()
    {
        var random = new Random(8);
        var written = 0;
        for (var trial = 0; trial < 3000; trial++)
        {
            var (width, x) = (random.Next(6, 26), (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 12)));
            var code = random.Next(4) is < 3 and var letter
                ? $"{"FED"[letter]}{width}.{random.Next(width)}"
                : $"{width}";
            if (FieldFormat.Parse(code, Inputs[0]).Write(x) is { } text)
            {
                written++;
                Assert.Equal(width, text.Length);
                Assert.Contains('.', text);
                Assert.Equal(x, PrintedNumber.Parse(text), Math.Abs(x) * (code == "25" ? 0 : 1e-3));
            }
        }

        Assert.True(written > 1000);
    }

    [Theory]
    [InlineData(932, "** 材料の定義", "鋼管", "鋼管    |")]
    [InlineData(932, "** 部", "鋼管", "鋼管    |")]
    [InlineData(65001, "** 材料の定義", "鋼管", "鋼管  |")]
    [InlineData(1252, "** Größe", "Träger", "Träger  |")]
    public void A_word_is_written_in_the_templates_encoding(int codePage, string comment, string word, string field)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;

        var deck = WithChoice(encoding.GetBytes(comment + "\n{{part:A8}}|"), word)
            .Fill(new Case(1) { Numbers = { [0] = 0 }, Texts = { [0] = word } });

        Assert.Equal(encoding.GetBytes($"{comment}\n{field}"), deck);
    }

    [Fact]
    public void A_word_that_the_templates_encoding_lacks_is_refused()
    {
        var choice = Assert.Throws<BadInputException>(() => WithChoice(Encoding.Latin1.GetBytes("é {{part}}"), "鋼管"));
        var text = Assert.Throws<UnsolvedCaseException>(() => Fill("é {{word}}", 0, "鋼管"));

        Assert.All([choice.Message, text.Message], message => Assert.Contains("encoding", message));
    }

    private static Template WithChoice(byte[] content, string word) =>
        new(
            "job.inp",
            new InputFile("job.inp", content),
            [new Field("part", FieldKind.Choice, Unit.None, "") { Choices = [word] }],
            new HashSet<string>()
        );

    private static Template Read(byte[] content) =>
        new("job.inp", new InputFile("job.inp", content), Inputs, new HashSet<string>());

    private static string Fill(string template, double x, string word = "SS400") =>
        Encoding.Latin1.GetString(
            Read(Encoding.Latin1.GetBytes(template)).Fill(new Case(2) { Numbers = { [0] = x }, Texts = { [1] = word } })
        );
}

using System.Text;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using static ImpactGrid.Inputs.Tests.Tables.SpanTable;

namespace ImpactGrid.Inputs.Tests.Tables;

public class TableTests
{
    [Theory]
    [InlineData("span_mm,note\n1234.5,a\n2500,b\n")]
    [InlineData("span_m,note\r1.2345,a\r2.500,b")]
    [InlineData("Trial 3, \"final\"\n\n Span (m) , note \n 1.2345 , a\n\n,\n2.5,b\n")]
    [InlineData("sep=;\nSPAN [M];note\n1,2345;a, b, c\n2,500;b\n")]
    [InlineData("span_mm;note\n1.234,5;a\n2.500;b\n")]
    [InlineData("span_mm;note\n1\u00A0234,5;a\n2\u00A0500;b\n")]
    [InlineData("span_mm,note\n\"1,234.5\",a\n\"2,500\",b\n")]
    [InlineData("note\tspan\t\n\t[cm]\t\na\t123.45\t\nb\t250\t\n")]
    [InlineData("span,note\nm,-\n1.2345,a\n2.5,b\n")]
    [InlineData("span,note\n1234.5 mm,\"two\nlines\"\n# a remark\n2.5 m\n")]
    [InlineData("ｓｐａｎ（㎜）,note\n１２３４．５,a\n　２５００,b\n")]
    [InlineData("span_m,a,b\n1.2345,span,span\n2.5,,\n")]
    [InlineData("span_m\n1,2345\n2,5\n")]
    [InlineData("span_mm,note\n1234.5,a\n\"2,500\",b\n")]
    [InlineData("note,span,rise\n,(m),(m)\n-,-,-\na,+ 1.2345,1\nb,+    2.5,1\n")]
    [InlineData("単位,cm,m\nnote,span,rise\na,123.45,1\nb,250,1\n")]
    [InlineData(",[cm],[m]\nnote,span,rise\na,123.45,1\nb,250,1\n")]
    [InlineData(",L,h\nnote,span_m,rise_m\na,1.2345,1\nb,2.5,1\n")]
    [InlineData("1,2,3\nnote,span_m,rise_m\na,1.2345,1\nb,2.5,1\n")]
    [InlineData("span_m,Arch,\n,rise_m,note\n1.2345,1,a\n2.5,1,b\n")]
    [InlineData("rise_m,Arch,site\n,span_m,\n1,1.2345,a\n1,2.5,b\n")]
    public void A_table_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal([1234.5, 2500], Spans(Csv(text)));

    [Theory]
    [InlineData("span_mm\tnote\n2.5\ta\n1,234\tb\n", 3, "ambiguous")]
    [InlineData("span_mm;note\n1,234;a\n", 2, "ambiguous")]
    [InlineData("span_mm;note\n3.000;a\n", 2, "ambiguous")]
    [InlineData("span_mm;note\n12,5;a\n3.000;b\n", 3, "ambiguous")]
    [InlineData("note,span_m\na,3,5\n", 2, "has 3 cells")]
    [InlineData("note,span_m\na,3\nb\n", 3, "has 1 cells")]
    [InlineData("note,span_m\n12\" pipe,3\n14\" pipe,4\n", 2, "quote")]
    [InlineData("title\n\nspan,note\n3,a\n", 4, "needs a unit")]
    [InlineData("span_mm,note\nm,\n3,a\n", 1, "two different units")]
    [InlineData("note,span_m\na,1\nb,2\n合計,3\n\n", 4, "total")]
    [InlineData("span_kg,note\n3,a\n", 1, "measures a mass")]
    [InlineData("span_m,note\nn/a,a\n3,b\n", 2, "not a number")]
    [InlineData("note,span_m\na,1\nb,2\n小計,3\nc,1\n", 4, "total")]
    [InlineData("note,span_m\na,1\nb,2\n合　計,3\n", 4, "total")]
    [InlineData("group,note,span_m\nA,a,1\nA,b,2\nA,Subtotal,3\nB,c,1\n", 4, "total")]
    [InlineData("note,span_m\na,1\nb,2\nA Total,3\nc,1\n", 4, "total")]
    [InlineData("note,span_m\na,1\nb,2\nTotal of A,3\nc,1\n", 4, "total")]
    [InlineData("note,span_m\na,1\nb,2\n平均,1.5\nc,1\n", 4, "average")]
    [InlineData("note,span_m\na,1\nb,2\nAverage,1.7\n", 4, "average")]
    [InlineData("note,span_m\na,1\nb,2\nMax.,2\n", 4, "average")]
    [InlineData("A\nnote,span_m\na,1\n\nB\nnote,span_m,more\nb,2,c\n", 6, "lines 2 and 6")]
    [InlineData("A\nnote,span_m\na,1\n\nB\nnote,span_m\nb,2\n", 6, "lines 2 and 6")]
    [InlineData("span_m,rise_m\n1,2\nrise_m,span_m\n3,4\n", 3, "lines 1 and 3")]
    [InlineData("span_m,note\n1,a\n\nspan_m,rise_m\n3,4\n", 4, "lines 1 and 4")]
    [InlineData("名称,支間,高さ\na,1,2\n\nnote,span_m,rise_m\nb,3,4\n", 2, "looks like data")]
    [InlineData("piers,span_mm\n\"1,2\",\"1,500\"\n", 2, "ambiguous")]
    [InlineData("piers;span_mm\n1,2;1,500\n", 2, "ambiguous")]
    [InlineData("section;span_mm\n1.2;1.500\n", 2, "ambiguous")]
    [InlineData("rise_mm;span_mm\n318.5x6.9;1.500\n", 2, "ambiguous")]
    [InlineData("Unit,m,-\nnote,span_mm,x\na,3,b\n", 2, "two different units")]
    public void What_could_be_misread_is_refused_at_its_line(string text, int line, string cause) =>
        AssertRefused(Csv(text), line, cause);

    [Theory]
    [InlineData("velocity_km_h", "velocity", "m/s", 1 / 3.6)]
    [InlineData("Velocity m/sec", "velocity", "m/s", 1)]
    [InlineData("yield_stress_kgf_cm2", "yield_stress", "MPa", 0.0980665)]
    [InlineData("Yield stress (N/mm²)", "yield_stress", "MPa", 1)]
    [InlineData("stiffness_n_m", "stiffness", "kN/m", 1e-3)]
    [InlineData("moment_n_m", "moment", "kN*m", 1e-3)]
    [InlineData("damping %", "damping", "", 0.01)]
    [InlineData("外径cm", "外径", "mm", 10)]
    [InlineData("a (μ)", "a", "", 1e-6)]
    [InlineData("a [×10⁻⁶]", "a", "", 1e-6)]
    [InlineData("a ×10⁻⁶", "a", "", 1e-6)]
    [InlineData("a (x10-6 strain)", "a", "", 1e-6)]
    [InlineData("a [1E-06]", "a", "", 1e-6)]
    [InlineData("a [‰]", "a", "", 1e-3)]
    public void A_heading_gives_its_unit(string text, string name, string unit, double factor) =>
        Assert.Equal(factor, Heading.Parse(0, text).ConversionTo(name, Unit.Of(unit))!.Apply("1"), 1e-15);

    [Theory]
    [InlineData("low", "typical", "max")]
    [InlineData("min", "mean", "max")]
    [InlineData("a", "設計", "Total collapse")]
    [InlineData("summit", "a", "5th Ave")]
    public void Labels_that_only_sound_like_summaries_are_cases(string first, string second, string third) =>
        Assert.Equal([1000, 2000, 4000], Spans(Csv($"note,span_m\n{first},1\n{second},2\n{third},4\n")));

    [Fact]
    public void Skipped_lines_are_named() =>
        Assert.Equal(
            ["a.csv: skipped, as no part of the table: lines 2 to 3 ('Trial 3'), line 7 ('# wet')."],
            Notices(Csv("sep=,\nTrial 3\nMay,2026\n\nnote,span_m\na,1\n# wet\nb,2\n"))
        );

    [Fact]
    public void A_header_past_the_limit_is_named_with_the_limit()
    {
        static InputFile Under(int rows) => Csv(string.Concat(Enumerable.Repeat("note,x\n", rows)) + "span_m,a\n1,b\n");

        Assert.Equal([1000], Spans(Under(100)));
        AssertRefused(Under(101), 102, "limit of 100 rows");
    }

    [Theory]
    [InlineData(1252, "Zürich", "If 'Zürich' is garbled")]
    [InlineData(1251, "Мост", "Windows-1252")]
    [InlineData(949, "교량시험", "does not say its encoding")]
    [InlineData(932, "落石の検討その一", null)]
    [InlineData(65001, "Zürich", null)]
    public void An_encoding_that_is_a_guess_gets_a_notice(int codePage, string label, string? notice)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;

        var notices = Notices(new InputFile("a.csv", encoding.GetBytes($"note,span_m\n{label},1\n")));

        Assert.Equal(notice is null ? 0 : 1, notices.Count);
        Assert.All(notices, given => Assert.Contains(notice!, given, StringComparison.Ordinal));
    }

    [Fact]
    public void Any_text_gives_a_table_or_a_clear_error()
    {
        var read = Fuzz.Mutations(
                3,
                3000,
                "span_m,note\n1.234,\"a, b\"\n2.5,c\n",
                "Title\n\nnote;span\n-;[mm]\na;1.234,5\n",
                "span (m)\tnote\r\n3\t4\r\n"
            )
            .Count(text => Fuzz.Survives(text, () => Spans(Csv(text))));
        Assert.InRange(read, 300, 2700);
    }
}

using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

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
    public void A_table_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal([1234.5, 2500], Spans(Csv(text)));

    [Theory]
    [InlineData("span_mm,note\n2.5,a\n\"1,234\",b\n", 3, "ambiguous")]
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
    public void What_could_be_misread_is_refused_at_its_line(string text, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Spans(Csv(text))).Problems);
        Assert.Equal(line, problem.Line);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("velocity_km_h", "velocity", "m/s", 1 / 3.6)]
    [InlineData("Velocity m/sec", "velocity", "m/s", 1)]
    [InlineData("yield_stress_kgf_cm2", "yield_stress", "MPa", 0.0980665)]
    [InlineData("Yield stress (N/mm²)", "yield_stress", "MPa", 1)]
    [InlineData("stiffness_n_m", "stiffness", "kN/m", 1e-3)]
    [InlineData("moment_n_m", "moment", "kN*m", 1e-3)]
    [InlineData("damping %", "damping", "", 0.01)]
    public void A_heading_gives_its_unit(string text, string name, string unit, double factor) =>
        Assert.Equal(factor, Heading.Parse(0, text).ConversionTo(name, Unit.Of(unit))!.Apply("1"), 1e-15);

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_has_the_table() =>
        Assert.Equal(
            [1234, 2500],
            Spans(
                Xlsx.Of(
                    """<row r="1"><c r="A1" t="inlineStr"><is><t>Notes</t></is></c></row>""",
                    Header
                        + """<row r="3"><c r="B3"><v>1.234</v></c></row><row r="5"><c r="B5"><f>5/2</f><v>2.5</v></c></row>"""
                )
            )
        );

    [Theory]
    [InlineData("""<c r="B3" t="e"><v>#DIV/0!</v></c>""", "#DIV/0!")]
    [InlineData("""<c r="B3"><f>5/2</f><v></v></c>""", "formula")]
    [InlineData("""<c r="B3"><f>5/2</f></c>""", "formula")]
    public void A_cell_with_no_value_to_read_does_not_pass_for_an_empty_one(string cell, string cause)
    {
        var file = Xlsx.Of(Header + $"""<row r="3"><c r="A3"><v>1</v></c>{cell}</row>""");
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Spans(file)).Problems);
        Assert.Equal(3, problem.Line);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("B3:B6", new[] { 2000, 2000, 2000, double.NaN })]
    [InlineData("B2:B3", new[] { 2000, double.NaN, double.NaN, double.NaN })]
    public void A_merged_cell_counts_in_each_case_that_it_spans_but_a_merged_heading_does_not(
        string range,
        double[] spans
    ) =>
        Assert.Equal(
            spans,
            Spans(
                Xlsx.Merged(
                    range,
                    Header
                        + """<row r="3"><c r="B3"><v>2</v></c></row>"""
                        + string.Concat("467".Select(line => $"""<row r="{line}"><c r="A{line}"><v>1</v></c></row>"""))
                )
            )
        );

    [Fact]
    public void A_unit_that_a_cells_format_shows_counts() =>
        Assert.Equal([25], Spans(Xlsx.Of(Header + """<row r="3"><c r="B3" s="1"><v>2.5</v></c></row>""")));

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

    [Fact]
    public void A_damaged_workbook_gives_a_table_or_a_clear_error()
    {
        var whole = Xlsx.Of(Header + """<row r="3"><c r="B3"><v>3</v></c></row>""").Content;
        var random = new Random(4);
        var read = Enumerable
            .Range(0, 200)
            .Count(trial =>
            {
                byte[] damaged = [.. whole];
                damaged[random.Next(damaged.Length)] ^= (byte)random.Next(1, 256);
                return Fuzz.Survives($"trial {trial}", () => Spans(new InputFile("a.xlsx", damaged)));
            });
        Assert.InRange(read, 1, 199);
    }

    private static string Header => """<row r="2"><c r="B2" t="inlineStr"><is><t>span_m</t></is></c></row>""";

    private static InputFile Csv(string text) => new("a.csv", Encoding.UTF8.GetBytes(text));

    private static double[] Spans(InputFile file)
    {
        static bool IsSpan(Heading heading) => heading.Names("span", Unit.Millimeter);
        var table = Table.Read(file, IsSpan);
        var heading = table.Headings.FirstOrDefault(IsSpan)
            ?? throw new BadInputException("The table has no column for the span.");
        return [.. table.Rows.Select(table.Numbers(heading, "span", Unit.Millimeter).Read)];
    }
}

using ImpactGrid.Inputs.Files;
using static ImpactGrid.Inputs.Tests.Tables.SpanTable;
using static ImpactGrid.Inputs.Tests.Tables.Workbooks.Xlsx;

namespace ImpactGrid.Inputs.Tests.Tables.Workbooks;

public class WorkbookTests
{
    private static readonly string Header = Row(2, "note", "span_m");

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_has_the_table()
    {
        var table = Header + Row(3, "", 1.234) + Row(5, "", "<c><f>5/2</f><v>2.5</v></c>");

        Assert.Equal([1234, 2500], Spans(new Xlsx(Row(1, "Notes"), table).Save()));
    }

    // Reading every cell up to this one would take minutes.
    [Fact]
    public void A_formatted_cell_in_the_far_corner_changes_nothing() =>
        Assert.Equal(
            [3000],
            Spans(new Xlsx(Header + Row(3, "", 3) + Row(1048576, """<c r="XFD1048576" s="1"/>""")).Save())
        );

    [Fact]
    public void Only_the_sheet_that_is_read_is_held_to_the_limit_on_columns()
    {
        var wide = Row(4, [.. Enumerable.Range(0, 2048).Cast<object>()]);

        Assert.Equal([3000], Spans(new Xlsx(wide, Header + Row(3, "", 3)).Save()));
        AssertRefused(new Xlsx(Header + wide).Save(), 4, "limit of 2,000 columns");
    }

    [Theory]
    [InlineData("""<c t="e"><v>#DIV/0!</v></c>""", "#DIV/0!")]
    [InlineData("""<c><f>5/2</f><v></v></c>""", "formula with no result")]
    [InlineData("""<c><f>5/2</f></c>""", "formula with no result")]
    [InlineData("""<c t="str"><f>5/2</f></c>""", "formula with no result")]
    [InlineData("""<c><f t="shared" si="0"/></c>""", "formula with no result")]
    public void A_cell_with_no_value_to_read_does_not_pass_for_an_empty_one(string cell, string cause) =>
        AssertRefused(new Xlsx(Header + Row(3, "a", cell)).Save(), 3, cause);

    [Fact]
    public void A_formula_whose_result_is_empty_is_an_empty_cell() =>
        Assert.Equal([double.NaN], Spans(new Xlsx(Header + Row(3, "a", """<c t="str"><f>""</f><v></v></c>""")).Save()));

    [Fact]
    public void The_zero_that_a_program_stores_for_each_formula_is_no_result()
    {
        var book = new Xlsx(Header + Row(3, "a", "<c><f>5/2</f><v>0</v></c>"));

        Assert.Equal([0], Spans(book.Save()));
        AssertRefused((book with { Settings = """<calcPr fullCalcOnLoad="1"/>""" }).Save(), 3, "no result");
    }

    [Theory]
    [InlineData("SUM(B3:B4)", true)]
    [InlineData("SUBTOTAL(9,B$3:B4)", true)]
    [InlineData("AVERAGE(B3:B4)", true)]
    [InlineData("SUM(C5:D5)", false)]
    [InlineData("B4+1", false)]
    public void A_formula_over_its_own_column_is_a_summary_even_without_a_label(string formula, bool isSummary)
    {
        var file = new Xlsx(
            Header + Row(3, "", 1) + Row(4, "", 2) + Row(5, "", $"<c><f>{formula}</f><v>3</v></c>")
        ).Save();

        if (isSummary)
        {
            AssertRefused(file, 5, "total");
        }
        else
        {
            Assert.Equal([1000, 2000, 3000], Spans(file));
        }
    }

    [Theory]
    [InlineData("B3:B6", new[] { 2000, 2000, 2000, double.NaN })]
    [InlineData("B2:B3", new[] { 2000, double.NaN, double.NaN, double.NaN })]
    public void A_merged_cell_counts_in_each_case_that_it_spans_but_a_merged_heading_does_not(
        string range,
        double[] spans
    )
    {
        var rows = Header + Row(3, "", 2) + Row(4, "a") + Row(6, "b") + Row(7, "c");

        Assert.Equal(spans, Spans(new Xlsx(rows) { Merge = range }.Save()));
    }

    [Fact]
    public void A_heading_that_is_merged_down_to_the_header_names_its_column()
    {
        var rows = Row(1, "site", "Arch") + Row(2, "", "Size") + Row(4, "", "span_m", "rise_m") + Row(5, "a", 2, 1);

        Assert.Equal("site", Open(new Xlsx(rows) { Merge = "A1:A4" }.Save()).Headings[0].Text);
    }

    [Fact]
    public void A_numeric_cell_is_never_in_doubt() =>
        Assert.Equal([2125, 3500], Spans(new Xlsx(Header + Row(3, "1,2", 2.125) + Row(4, "3", "3,5")).Save()));

    [Fact]
    public void Hidden_rows_and_columns_are_read_with_a_notice()
    {
        var rows =
            Header + Row(3, "", 1) + Row(4, "", 2).Replace("<row", "<row hidden=\"1\"", StringComparison.Ordinal);
        var file = new Xlsx(rows) { Columns = """<cols><col min="2" max="2" hidden="1"/></cols>""" }.Save();

        Assert.Equal([1000, 2000], Spans(file));
        Assert.Collection(
            Notices(file),
            notice => Assert.Contains("are read too: line 4", notice, StringComparison.Ordinal),
            notice => Assert.Contains("hidden columns are read too: span_m", notice, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_shared_text_is_read_without_its_phonetic_reading()
    {
        var book = new Xlsx(Header + Row(3, """<c t="s"><v>1</v></c>""", 1))
        {
            SharedTexts = """
                <si><t/></si>
                <si><r><t>北</t></r> <r><t xml:space="preserve">沢 _x0041_</t></r><rPh><t>キタザワ</t></rPh></si>
                """,
        };

        Assert.Equal("北沢 A", Open(book.Save()).Rows.Single()[0].ToString());
    }

    [Fact]
    public void A_damaged_workbook_gives_a_table_or_a_clear_error()
    {
        var whole = new Xlsx(Header + Row(3, "", 3)).Save().Content;
        var random = new Random(4);
        var read = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(damaged.Length)] ^= (byte)random.Next(1, 256);
            read += Fuzz.Survives($"trial {trial}", () => Spans(new InputFile("a.xlsx", damaged))) ? 1 : 0;
        }

        Assert.InRange(read, 1, 199);
    }
}

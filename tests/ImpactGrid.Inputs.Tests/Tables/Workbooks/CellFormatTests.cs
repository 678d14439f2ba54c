using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tests.Tables.Workbooks;

public class CellFormatTests
{
    // The heading is in percent, so a bare 0.35 would be 0.0035.
    [Theory]
    [InlineData(":9", 0.35)]
    [InlineData(":10", 0.35)]
    [InlineData("0.0%_ ", 0.35)]
    [InlineData("0.0%_);[Red]\\(0.0%\\)", 0.35)]
    [InlineData("0.0%;\"▲\"0.0%", 0.35)]
    [InlineData("0.0\\ %", 0.35)]
    [InlineData("0 %", 0.35)]
    [InlineData("%0", 0.35)]
    [InlineData("[Blue]+0.0%;\\-0.0%;\\-", 0.35)]
    [InlineData("[<0.01]0.000;0%", 0.35)]
    [InlineData("0.0E+00%", 0.35)]
    [InlineData("0\"%\"", 35)]
    [InlineData("0\\%", 35)]
    [InlineData("0\"％\"", 35)]
    [InlineData("0.0_%", 35)]
    [InlineData("[<1]0%;0", 35)]
    public void A_percentage_is_the_one_that_is_shown(string format, double stored) =>
        Assert.Equal(0.35, Read("span [%]", Unit.None, format, stored));

    [Theory]
    [InlineData("0\" km/h\"", 18)]
    [InlineData("General\" km/h\"", 18)]
    [InlineData("0\" km/h\"_ ", 18)]
    [InlineData("0\\ \\k\\m\\/\\h", 18)]
    [InlineData("#,##0\" km/h\";[Red]\\-#,##0\" km/h\"", 18)]
    [InlineData("0_ \"km/h\"", 18)]
    [InlineData("0.00E+00\" km/h\"", 18)]
    [InlineData("\"v = \"0.0\" [km/h]\"", 18)]
    [InlineData("\"km/h \"0", 18)]
    [InlineData("0\"㎞/h\"", 18)]
    [InlineData("0.0\\ [$km/h]", 18)]
    [InlineData("# ?/?\" km/h\"", 18)]
    [InlineData("0.0,\" km/h\"", 18000)]
    [InlineData("[>=1000]0.0,\" km/h\";0\" m/s\"", 18000)]
    [InlineData("[>=1000]0.0,\" km/h\";0\" m/s\"", 5)]
    [InlineData("_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", 5)]
    [InlineData("\"t\"0.0", 5)]
    [InlineData(";;;", 5)]
    [InlineData("@", 5)]
    public void A_unit_is_the_one_that_is_shown(string format, double stored) =>
        Assert.Equal(5, Read("span [m/s]", Unit.MeterPerSecond, format, stored));

    [Theory]
    [InlineData("0\" cm\"", 2.54, 25.4)]
    [InlineData("0.0\" cm\";\\(0.0\" cm\"\\)", -2.54, -25.4)]
    [InlineData("0.0;\"▲\"0.0", -2.54, -2540)]
    [InlineData("# ?/?\" in\"", 2.5, 63.5)]
    [InlineData("0\"+\"000", 1250, 1_250_000)]
    public void Its_digits_and_sign_are_the_stored_ones(string format, double stored, double millimeters) =>
        Assert.Equal(millimeters, Read("span [m]", Unit.Millimeter, format, stored));

    [Theory]
    [InlineData("0\" knots\"", "not a known unit")]
    [InlineData("0\" kg\"", "measures a mass")]
    [InlineData("#,##0,", "holds 45355 but shows '45'")]
    [InlineData(":14", "the date or time '2024-03-04'")]
    [InlineData(":56", "the date or time '3月4日'")]
    public void What_is_not_shown_as_such_a_number_is_refused(string format, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Read("span [m]", Unit.Millimeter, format, 45355)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("000", 7, "007")]
    [InlineData("0\"+\"000", 1250, "1+250")]
    [InlineData("\"No.\"0", 3, "No.3")]
    [InlineData("0.00", 1.5, "1.50")]
    [InlineData("General", 1.1 + 2.2, "3.3")]
    [InlineData(":21", 9.5 / 24, "9:30:00")]
    [InlineData("[h]:mm", 1.5, "36:00")]
    [InlineData("yyyy/m/d", 45355, "2024/3/4")]
    [InlineData("d-mmm-yy", 45355, "4-Mar-24")]
    [InlineData("[$-411]ggge\"年\"m\"月\"d\"日\"", 45355, "令和6年3月4日")]
    [InlineData("[$-411]ge\\.m\\.d\\(aaa\\);@", 43585, "H31.4.30(火)")]
    public void A_label_reads_as_it_is_shown(string format, double stored, string shown) =>
        Assert.Equal(shown, Open("span_m", format, stored).Rows.Single().Shown(0).ToString());

    [Fact]
    public void Any_format_gives_a_number_or_a_clear_error()
    {
        var read = Fuzz.Mutations(5, 1000, "#,##0.0,\" m\";[Red]\\(0.0%\\);-;@", "[>1]0.0E+00_ ;# ?/?", "ge.m.d [h]:mm")
            .Where(format => format.All(letter => letter >= ' ' && System.Xml.XmlConvert.IsXmlChar(letter)))
            .Count(format => Fuzz.Survives(format, () => Read("span [m]", Unit.Millimeter, format, 1234.5)));

        Assert.InRange(read, 100, 900);
    }

    private static Table Open(string heading, string format, double stored) =>
        SpanTable.Open(
            new Xlsx(Xlsx.Row(1, heading) + Xlsx.Row(2, $"<c s=\"1\"><v>{stored}</v></c>")) { Format = format }.Save()
        );

    private static double Read(string heading, Unit unit, string format, double stored)
    {
        var table = Open(heading, format, stored);
        return table.Numbers(table.Headings[0], "span", unit).Read(table.Rows.Single());
    }
}

using ImpactGrid.Reporting.Markup;

namespace ImpactGrid.Reporting.Tests.Markup;

public sealed class HtmlTests
{
    [Fact]
    public void A_hole_is_text_in_an_element_and_in_an_attribute()
    {
        const string Label = "\"><b>a & b</b>";

        Assert.Equal(
            "<p title=\"&quot;&gt;&lt;b&gt;a &amp; b&lt;/b&gt;\">&quot;&gt;&lt;b&gt;a &amp; b&lt;/b&gt;</p>",
            Html.Of($"<p title=\"{Label}\">{Label}</p>").ToString()
        );
    }

    [Fact]
    public void Markup_within_markup_is_escaped_once() =>
        Assert.Equal("<ul class=\"x\"><li>&lt;</li><li>&amp;</li></ul>\n", Blocks.List("x", ["<", "&"]).ToString());

    [Theory]
    [InlineData("kN*m2", "kN·m²")]
    [InlineData("kg/m3", "kg/m³")]
    [InlineData("cm^4", "cm⁴")]
    [InlineData("mmH2O", "mmH2O")]
    [InlineData("1/s", "1/s")]
    public void A_unit_is_set_as_in_print(string symbol, string expected) =>
        Assert.Equal(expected, Wording.Unit(symbol));

    [Fact]
    public void Shortening_never_splits_a_character() => Assert.Equal("a…", Wording.Shortened("a𠮷𠮷", 3));
}

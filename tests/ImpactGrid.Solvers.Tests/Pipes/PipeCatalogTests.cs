using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.Tests.Pipes;

public class PipeCatalogTests
{
    [Theory]
    [InlineData("267.4x6", "267.4x6.0")]
    [InlineData("φ318.5×6.9", "318.5x6.9")]
    [InlineData("Φ３１８．５　Ｘ　t６．９㎜", "318.5x6.9")]
    [InlineData("318.5φ×6.9t", "318.5x6.9")]
    [InlineData("12.75 x 0.375 in", "323.85x9.525")]
    [InlineData("0.5 m x 9 mm", "500.0x9.0")]
    public void A_size_has_one_name(string text, string name) => Assert.Equal(name, PipeSize.Parse(text).ToString());

    [Theory]
    [InlineData("318.5")]
    [InlineData("318.5x6.9x3000")]
    [InlineData("-318.5x6.9")]
    [InlineData("318.5x0")]
    [InlineData("1,016x9.5")]
    public void What_is_not_a_size_is_refused(string text) =>
        Assert.Throws<BadInputException>(() => PipeSize.Parse(text));

    [Theory]
    [InlineData("Outside dia. [mm],d [mm],t [mm]\n318.5,304.7,6.9\n", "inside diameter")]
    [InlineData("pipe,thickness [mm]\n318.5x6.9,10.3\n", "disagrees")]
    public void A_catalog_that_could_mean_two_pipes_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<BadInputException>(() => PipeCatalog.Read(new InputFile("a.csv", Encoding.UTF8.GetBytes(text))))
                .Message
        );

    [Fact]
    public void The_built_in_catalog_has_its_128_sizes()
    {
        var sizes = PipeCatalog.ReadJis();
        Assert.Equal(128, sizes.Distinct().Count());
        Assert.Equal(new PipeSize(21.7, 2), sizes[0]);
    }

    [Theory]
    [InlineData("diameter_mm,thickness_mm\n318.5,6.9\n500,9\n")]
    [InlineData("鋼管一覧\n\n外径（㎜）;厚さ（㎜）;質量\n318,5;6,9;53\n500;9;109\n")]
    [InlineData("Maker,Pipe\nA,φ318.5×6.9\nA,500x9\nB,500x9.0\n")]
    public void A_catalog_is_read_from_either_form_of_table(string text) =>
        Assert.Equal(
            [new(318.5, 6.9), new(500, 9)],
            PipeCatalog.Read(new InputFile("a.csv", Encoding.UTF8.GetBytes(text)))
        );
}

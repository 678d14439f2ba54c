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
    [InlineData("Ext. dia. [mm],d [mm],t [mm]\n318.5,304.7,6.9\n", "inside diameter")]
    [InlineData("diameter_out,diameter_in,thickness_mm\n216.3,204.7,5.8\n", "inside diameter")]
    [InlineData("Diameter [mm],Outside [mm],t [mm]\n200,216.3,5.8\n", "nominal")]
    [InlineData("Diameter [mm],Actual diameter [mm],t [mm]\n200,216.3,5.8\n", "nominal")]
    [InlineData("diameter_in,thickness_mm\n204.7,5.8\n", "inside or inches")]
    [InlineData("Diameter [mm],Do [mm],t [mm]\n200,216.3,5.8\n", "nominal")]
    [InlineData("diameter_mm,t_mm,size\n200,5.8,216.3x5.8\n", "disagrees")]
    [InlineData("OD [mm],外径 [mm],t [mm]\n216.3,224.3,5.8\n", "could each be")]
    [InlineData("OD [mm],wall [mm],t [mm]\n216.3,5.8,2\n", "could each be")]
    [InlineData("外径(mm),厚さ(mm),,\n216.3,4.5,5.8,8.2\n", "further sizes")]
    [InlineData("外径(mm),厚さ(mm),厚さ2(mm)\n216.3,4.5,5.8\n", "further sizes")]
    [InlineData("OD [mm],t [mm],Sch 80\n216.3,8.2,12.7\n", "further sizes")]
    [InlineData("maker,pipe,\nA,216.3x4.5,216.3x5.8\n", "further sizes")]
    [InlineData("Dimensions in inches\npipe,maker\n12.75x0.375,A\n", "the unit inches")]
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
    [InlineData("Diameter [mm],Outside diameter [mm],Wall thickness [mm]\n300,318.5,6.9\n500,500,9\n")]
    [InlineData("Outside dia. [mm],d [mm],t [mm],D/t\n318.5,304.7,6.9,46\n500,482,9,56\n")]
    [InlineData("呼び径,外径 D (mm),厚さ t (mm),厚さの許容差\n300A,318.5,6.9,0.8\n500A,500,9,1\n")]
    [InlineData("外　径,厚　さ\nmm,mm\n318.5,6.9\n500,9\n")]
    [InlineData("Diameter [mm],Inside diameter [mm],Wall [mm]\n318.5,304.7,6.9\n500,482,9\n")]
    [InlineData("外径mm,厚さmm\n318.5,6.9\n500,9\n")]
    [InlineData("outside_diameter_mm,OD [in],thickness_mm\n318.5,12.54,6.9\n500,19.69,9\n")]
    public void A_catalog_is_read_from_either_form_of_table(string text) =>
        Assert.Equal(
            [new(318.5, 6.9), new(500, 9)],
            PipeCatalog.Read(new InputFile("a.csv", Encoding.UTF8.GetBytes(text)))
        );
}

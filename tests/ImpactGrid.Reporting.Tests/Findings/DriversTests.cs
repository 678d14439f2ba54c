using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Tests.Findings;

public sealed class DriversTests
{
    [Theory]
    [InlineData(0.01, "a 90%, b 30%")]
    [InlineData(0.5, "a roughly 90%, b 30%")]
    [InlineData(1, "")]
    public void An_uncertain_leader_is_called_rough_and_is_never_passed_over(double margin, string expected)
    {
        var output = new OutputAnalysis(
            new Column("y", "y", "", "", ColumnType.Number, IsInput: false, IsOutput: true, Varies: true),
            Constant: false
        )
        {
            Effects = new SobolEffects(
                new BlockCount(1024, 0),
                [new("a", default, Estimate.Around(0.9, margin)), new("b", default, Estimate.Around(0.3, 0.01))],
                []
            ),
        };

        Assert.Equal(
            expected,
            string.Join(", ", Drivers.ByShare(output, "")!.Inputs.Select(each => $"{each.Input} {each.Size}"))
        );
    }
}

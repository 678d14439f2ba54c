using ImpactGrid.Analysis.Methods;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Tests.Methods;

public sealed class MethodReportTests
{
    [Fact]
    public void Every_design_method_has_an_analysis_and_a_report() => Assert.All(DesignMethods.All, method =>
        {
            var design = new DesignRecord(method.Name, []);
            Assert.NotNull(MethodPartAttribute.Create<IMethodAnalysis>(design));
            Assert.NotNull(MethodPartAttribute.Create<MethodReport>(design));
        });

    [Fact]
    public void A_run_by_an_unknown_method_is_refused_and_not_read_as_another()
    {
        var design = new DesignRecord("from-a-later-version", []);

        var error = Assert.Throws<OperationFailedException>(() => MethodPartAttribute.Create<MethodReport>(design));

        Assert.Contains("from-a-later-version", error.Message);
    }
}

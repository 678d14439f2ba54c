using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.SobolIndices;

[assembly: MethodPart(SaltelliDesign.Method, typeof(SobolAnalysis))]

namespace ImpactGrid.Analysis.Methods.SobolIndices;

internal sealed class SobolAnalysis : StreamedAnalysis
{
    protected override IEffectEstimator CreateEstimator(RunData data, bool skimming) =>
        new SobolEstimator(data, SaltelliDetails.Of(data.Run.Layout.Design));

    protected override FailureCount? FailureCountFor(RunData data)
    {
        var secondOrder = SaltelliDetails.Of(data.Run.Layout.Design).SecondOrder;
        return FailureCount.OfProbability(data.Run.Layout, SaltelliDesign.BlockSize(data.Factors.Count, secondOrder));
    }

    protected override IReadOnlyList<CaseRange>? Subset(RunData data) => BlockEstimator.Subset(data);
}

using ImpactGrid.Analysis.Methods.Morris;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Morris;

[assembly: MethodPart(MorrisDesign.Method, typeof(MorrisAnalysis))]

namespace ImpactGrid.Analysis.Methods.Morris;

internal sealed class MorrisAnalysis : StreamedAnalysis
{
    protected override IEffectEstimator CreateEstimator(RunData data, bool skimming) =>
        new MorrisEstimator(data, MorrisDetails.Of(data.Run.Layout.Design));

    protected override FailureCount? FailureCountFor(RunData data) => FailureCount.OfShare(data.Run.Layout);

    protected override IReadOnlyList<CaseRange>? Subset(RunData data) => BlockEstimator.Subset(data);
}

using ImpactGrid.Analysis.Methods.OneAtATime;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.OneAtATime;

[assembly: MethodPart(OneAtATimeDesign.Method, typeof(OneAtATimeAnalysis))]

namespace ImpactGrid.Analysis.Methods.OneAtATime;

internal sealed class OneAtATimeAnalysis : StreamedAnalysis
{
    protected override IEffectEstimator CreateEstimator(RunData data, bool skimming) =>
        new SwingEstimator(data, OneAtATimeDetails.Of(data.Run.Layout.Design));

    protected override FailureCount? FailureCountFor(RunData data) => FailureCount.OfShare(data.Run.Layout);
}

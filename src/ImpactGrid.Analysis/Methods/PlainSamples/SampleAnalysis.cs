using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.PlainSamples;

[assembly: MethodPart(PlainSample.Family, typeof(SampleAnalysis))]

namespace ImpactGrid.Analysis.Methods.PlainSamples;

internal sealed class SampleAnalysis : StreamedAnalysis
{
    private const int SkimmedRows = 1 << 14;

    protected override IEffectEstimator CreateEstimator(RunData data, bool skimming)
    {
        var groups = data.Run.Planned / data.Cases.Planned;
        var fitIsWanted = !skimming || data.Run.Stored <= SampleEffects.MostCasesRankedByFit;
        return new AssociationEstimator(
            data,
            skimming ? SkimmedRows : int.MaxValue,
            fitsSurrogates: fitIsWanted && groups <= SampleEffects.MostGroupsFitted
        );
    }

    protected override FailureCount? FailureCountFor(RunData data) => FailureCount.OfProbability(data.Run.Layout);

    protected override IReadOnlyList<CaseRange>? Subset(RunData data) =>
        data.Cases.Stored > SkimmedRows ? [new CaseRange(0, SkimmedRows)] : null;
}

using ImpactGrid.Analysis.Methods.Tables;
using ImpactGrid.Studies.Designs;

[assembly: MethodPart("table", typeof(TableAnalysis))]

namespace ImpactGrid.Analysis.Methods.Tables;

/// <summary>A table's cases follow no plan, so they show no effects of single inputs.</summary>
internal sealed class TableAnalysis : StreamedAnalysis
{
    protected override IEffectEstimator? CreateEstimator(RunData data, bool skimming) => null;

    protected override FailureCount? FailureCountFor(RunData data) => FailureCount.OfShare(data.Run.Layout);
}

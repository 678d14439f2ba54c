using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

[assembly: MethodPart("grid", typeof(GridAnalysis))]

namespace ImpactGrid.Analysis.Methods.Grids;

internal sealed class GridAnalysis : StreamedAnalysis
{
    private const int MostReadWhole = 1 << 15;
    private const int MostCountedWhole = 1 << 20;
    private const int SkimmedRows = 1 << 12;

    /// <summary>
    /// In the skimmed rows, the noise in the means of this many levels adds half a percent to a share.
    /// </summary>
    private const int SkimmedLevels = 20;

    protected override IEffectEstimator CreateEstimator(RunData data, bool skimming) =>
        new MainEffectEstimator(
            data,
            skimming && data.Cases.Stored > MostReadWhole ? SkimmedLevels : GridEffects.MostLevels
        );

    protected override FailureCount? FailureCountFor(RunData data) => FailureCount.OfShare(data.Run.Layout);

    protected override IReadOnlyList<CaseRange>? Subset(RunData data) =>
        data.Cases.Stored > MostReadWhole ? data.Scattered(SkimmedRows) : null;

    protected override IReadOnlyList<CaseRange>? SubsetForFailures(RunData data) =>
        data.Cases.Stored > MostCountedWhole ? data.Scattered(SkimmedRows) : null;
}

using ImpactGrid.Analysis.Methods;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Goals;

[assembly: MethodPart(Goal.Method, typeof(OptimizeAnalysis))]

namespace ImpactGrid.Analysis.Optima;

/// <summary>
/// A search's rows are neither a sample nor the user's own choice of cases, so they give no effects and no share of
/// failures.
/// </summary>
internal sealed class OptimizeAnalysis : StreamedAnalysis
{
    public override RunAnalysis Analyze(RunData data) =>
        base.Analyze(data) with
        {
            Optima = OptimaReader.Read(data.Store, data.Run),
        };

    public override RunAnalysis Skim(RunData data) =>
        base.Skim(data) with
        {
            Optima = OptimaReader.Read(data.Store, data.Run),
        };

    protected override IEffectEstimator? CreateEstimator(RunData data, bool skimming) => null;

    protected override FailureCount? FailureCountFor(RunData data) => null;
}

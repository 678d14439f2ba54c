using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods;

/// <summary>
/// How the runs of one family of design methods are analyzed. A <c>MethodPart</c> attribute names the family.
/// </summary>
internal interface IMethodAnalysis
{
    RunAnalysis Analyze(RunData data);

    /// <summary>Only what a finding needs. It must take little time however large the run is.</summary>
    RunAnalysis Skim(RunData data);
}

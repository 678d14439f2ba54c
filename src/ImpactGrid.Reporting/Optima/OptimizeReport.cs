using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Goals;

[assembly: MethodPart(Goal.Method, typeof(OptimizeReport))]

namespace ImpactGrid.Reporting.Optima;

internal sealed class OptimizeReport : MethodReport
{
    public override IPlots Plots(ReportData data) => new SearchPlots(data.Analysis.Optima!);

    public override IEnumerable<string> Finding(RunAnalysis analysis) => OptimaFinding.Of(analysis.Optima!);

    public override IEnumerable<string> Notes(RunAnalysis analysis) =>
        ["The statistics describe the designs that the search tried. They are not a sample."];

    public override IEnumerable<string> Tables(RunAnalysis analysis) => [OptimaText.Full(analysis.Optima!)];

    public override void AddTo(JsonObject json, RunAnalysis analysis) => OptimaJson.AddTo(json, analysis.Optima!);
}

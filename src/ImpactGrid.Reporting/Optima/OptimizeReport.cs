using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Goals;

[assembly: MethodPart(Goal.Method, typeof(OptimizeReport))]

namespace ImpactGrid.Reporting.Optima;

internal sealed class OptimizeReport : MethodReport
{
    public override IPlots Plots(ReportData data) => new SearchPlots(data.Analysis.Optima!);

    public override IEnumerable<string> Finding(RunAnalysis analysis) =>
        new OptimaFinding(analysis.Optima!).Sentences();

    public override IEnumerable<string> Notes(RunAnalysis analysis) =>
        ["The statistics describe the designs that the search tried. They are not a sample."];

    public override IEnumerable<string> Tables(RunAnalysis analysis) => [OptimaText.Full(analysis.Optima!)];

    public override void AddTo(JsonObject json, RunAnalysis analysis) => OptimaJson.AddTo(json, analysis.Optima!);

    public override CaseChoice? Cases(RunAnalysis analysis)
    {
        var (optima, goal) = (analysis.Optima!, analysis.Optima!.Goal);
        var first = optima.Groups.OrderBy(group => group.Best.Count == 0).FirstOrDefault();
        if (first is null)
        {
            return null;
        }

        // Under scatter a design has thousands of cases, so its worst stands for them.
        var casesOfDesign = goal.Samples is null ? goal.Scenarios : 0;
        FoundDesign[] designs =
        [
            .. optima.Groups.SelectMany(group => group.NearestMiss is { } miss ? [miss] : group.Best),
        ];
        var listed = Evenly
            .Pick(designs, Math.Max(1, CasePicker.MostListed / Math.Max(1, casesOfDesign)))
            .SelectMany(design =>
                Enumerable
                    .Range(0, casesOfDesign)
                    .Select(scenario => design.Number * goal.Scenarios + scenario)
                    .Append(design.Row.CaseIndex)
            );
        var what = (first.NearestMiss, optima.HasFront) switch
        {
            (not null, _) => "the nearest miss",
            (_, true) => "the first design of the front",
            _ => "the best design",
        };
        var group = first.For.Count > 0 ? $" for {new DesignWords(optima).Settings(first.For)}" : "";
        return new CaseChoice(
            [.. listed.Prepend((first.NearestMiss ?? first.Best[0]).Row.CaseIndex).Distinct()],
            "those of the best designs, or of the nearest miss where none is feasible",
            $"is {what}{group}{(goal.BlockSize > 1 ? ", in its worst scenario" : "")}"
        );
    }
}

using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.Reliability;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Reliability;

[assembly: MethodPart(ReliabilityRecord.Method, typeof(ReliabilityReport))]

namespace ImpactGrid.Reporting.Methods.Reliability;

internal sealed class ReliabilityReport : MethodReport
{
    private const string Title = "The most likely ways to fail";

    public override bool HasStatistics => false;

    public override string WhilePartial => "a probability may rest on few cases or on an unfinished search";

    public override IPlots Plots(ReportData data) => new ReliabilityPlots(data.Analysis);

    public override IEnumerable<string> Finding(RunAnalysis analysis) =>
        [
            .. Caveats.Partial(analysis.Run),
            .. ReliabilityText.WayToFail(analysis),
            .. FindingText.Failure(analysis),
            .. Cautions(analysis),
            .. GroupText.Cautions(analysis),
        ];

    public override IEnumerable<string> FailureSentences(FailureEstimate failure, CaseCounts cases) =>
        [ReliabilityText.Probability((ReliabilityEstimate)failure, cases)];

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) =>
        analysis.Failure is ReliabilityEstimate estimate ? ReliabilityText.Cautions(estimate) : [];

    public override IEnumerable<string> Notes(RunAnalysis analysis) => ReliabilityText.Notes(analysis);

    public override IEnumerable<string> Tables(RunAnalysis analysis) =>
        WayTable.Of(analysis) is { } table ? [$"{Title}\n{TextParts.Table(table.Headings, table.Rows)}"] : [];

    public override Html Section(ReportData data) =>
        WayTable.Of(data.Analysis) is { } table
            ? Blocks.Section(
                "ways",
                Title,
                Blocks.Paragraph("quiet", table.Key),
                HtmlTable.Of(table.Headings, table.Rows)
            )
            : Html.Empty;

    public override CaseChoice? Cases(RunAnalysis analysis)
    {
        var estimates = analysis.Groups.Select(group => group.Failure).Append(analysis.Failure);
        var ways = estimates.OfType<ReliabilityEstimate>().SelectMany(estimate => estimate.WaysToFail);
        long[] indices = [.. ways.OrderBy(way => way.Beta).Select(way => way.CaseIndex)];
        return indices.Length == 0
            ? null
            : new CaseChoice(indices, "the most likely ways to fail", "is the most likely way to fail that was found");
    }

    public override void AddTo(JsonObject json, FailureEstimate failure)
    {
        var estimate = (ReliabilityEstimate)failure;
        json["trusted"] = estimate.Trusted;
        if (!double.IsNaN(estimate.FirstOrder))
        {
            json["first_order"] = estimate.FirstOrder;
        }

        if (estimate.WaysToFail.Count > 0)
        {
            json["design_points"] = new JsonArray([.. estimate.WaysToFail.Select(JsonOf)]);
        }

        if (estimate.Importances.Count > 0)
        {
            json["importance"] = JsonParts.Map(
                estimate.Importances,
                each => each.Input,
                each => JsonParts.Number(each.Share)
            );
        }
    }

    private static JsonObject JsonOf(WayToFail way) =>
        new()
        {
            ["case"] = way.CaseIndex,
            ["beta"] = way.Beta,
            ["share"] = JsonParts.Number(way.Share),
            ["converged"] = way.IsDesignPoint,
            ["inputs"] = JsonParts.Map(
                way.Inputs,
                each => each.Value.Column,
                each => JsonParts.ValueOf(new(each.Value.Number, each.Value.Text))
            ),
        };
}

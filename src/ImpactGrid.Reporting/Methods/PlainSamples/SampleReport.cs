using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.PlainSamples;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.PlainSamples;
using static ImpactGrid.Reporting.Findings.TextParts;

[assembly: MethodPart(PlainSample.Family, typeof(SampleReport))]

namespace ImpactGrid.Reporting.Methods.PlainSamples;

internal sealed class SampleReport : MethodReport
{
    public override IPlots? Plots(ReportData data) => data.Subjects.Length == 0 ? null : new SamplePlots(data);

    public override Drivers? DriversOf(OutputAnalysis output) =>
        Drivers.ByShare(
            output,
            output.Effects is SampleEffects { IsRankedByFit: true }
                ? "of its variance, interactions included"
                : "of its variance"
        );

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) =>
        [.. Caveats.CasesLeftOut(analysis), .. Caveats.TooFewCases(analysis)];

    public override IEnumerable<string> Notes(RunAnalysis analysis)
    {
        CaseAnalysis first = analysis.Groups is [var group, ..] ? group : analysis;
        if (first.Outputs is [{ Effects: SampleEffects effects }, ..] && effects.Rows < first.Cases.Stored)
        {
            yield return $"Rank correlations and first-order indices come from the first {effects.Rows:N0} cases, "
                + "and the statistics from every case.";
        }

        if (analysis.Run.Layout.Design.Correlations is not null)
        {
            yield return "An input's share includes that of the inputs correlated with it, so the shares can sum to "
                + "more than 100%.";
        }

        if (analysis.Groups.Count > SampleEffects.MostGroupsFitted)
        {
            yield return $"With more than {SampleEffects.MostGroupsFitted} groups, no polynomials are fitted.";
        }

        foreach (var refusal in SurrogateText.Refusals(analysis.Groups.Count > 0 ? analysis.Groups : [analysis]))
        {
            yield return refusal;
        }
    }

    public override IEnumerable<string> Tables(OutputAnalysis output)
    {
        if (output.Effects is SampleEffects effects)
        {
            yield return Table(
                [$"What {output.Column.Title()} follows", "first", Interval, "rank correlation", Interval, ""],
                effects.Inputs.Select(Row)
            );
            if (effects.Surrogate is { } surrogate)
            {
                yield return SurrogateText.Table(output.Column.Title(), surrogate);
            }
        }
    }

    public override void AddTo(JsonObject json, OutputAnalysis output)
    {
        if (output.Effects is SampleEffects effects)
        {
            json["sample"] = JsonParts.Map(
                effects.Inputs,
                found => found.Input,
                found => new JsonObject().With("first", found.First).With("rank_correlation", found.RankCorrelation)
            );
            if (effects.Surrogate is { } surrogate)
            {
                json["surrogate"] = SurrogateText.Json(surrogate);
            }
        }
    }

    private static string[] Row(Association found) =>
        [
            found.Input,
            .. Index(found.First),
            .. Index(found.RankCorrelation),
            Remark(("first", found.First), ("correlation", found.RankCorrelation)),
        ];
}

using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.Morris;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.Morris;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Morris;
using static ImpactGrid.Reporting.Findings.TextParts;

[assembly: MethodPart(MorrisDesign.Method, typeof(MorrisReport))]

namespace ImpactGrid.Reporting.Methods.Morris;

internal sealed class MorrisReport : MethodReport
{
    public override IPlots Plots(ReportData data) => new EffectPlots(data, Charts);

    public override Drivers? DriversOf(OutputAnalysis output) => Drivers.BySize(output, "on average over its range");

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) =>
        [.. Caveats.BlocksLeftOut(analysis, "trajectories", "effects"), .. TypedOrder(analysis)];

    public override IEnumerable<string> Tables(OutputAnalysis output)
    {
        if (output.Effects is MorrisEffects effects)
        {
            yield return Table(
                [$"Morris effects on {output.Column.Title()}", "μ*", Interval, "μ", "σ", ""],
                effects.Inputs.Select(Row)
            );
        }
    }

    public override void AddTo(JsonObject json, OutputAnalysis output)
    {
        if (output.Effects is MorrisEffects effects)
        {
            json["blocks"] = JsonParts.Blocks(effects.Blocks);
            json["morris"] = JsonParts.Map(
                effects.Inputs,
                effect => effect.Input,
                effect => JsonParts.Numbers(("mu", effect.Mu), ("sigma", effect.Sigma)).With("mu_star", effect.MuStar)
            );
        }
    }

    private static IEnumerable<string> TypedOrder(CaseAnalysis analysis)
    {
        var varying = analysis.Outputs.FirstOrDefault(output => !output.Constant);
        if (varying?.Effects is MorrisEffects { TypedOrderMatters: [_, ..] inputs })
        {
            yield return $"This run moved through the values of {Figures.List(inputs)} in the order in which they were "
                + "typed, so their effects can depend on that order. Run the study again with --fresh.";
        }
    }

    private static string[] Row(MorrisEffect effect) =>
        [
            effect.Input,
            .. WithInterval(effect.MuStar, value => Figures.Number(value)),
            Figures.Number(effect.Mu),
            Figures.Number(effect.Sigma),
            Remark(("", effect.MuStar)),
        ];

    private static IEnumerable<Chart> Charts(Subject subject)
    {
        if (subject.Analysis.Effects is MorrisEffects effects && effects.Inputs.Any(effect => effect.MuStar.IsDefined))
        {
            yield return MorrisPlot.Of(subject, effects.Inputs);
            yield return RankingPlot.Of(
                $"Mean size of the effects on {subject.Name}",
                Wording.Titled("μ*", subject.Column.Unit),
                effects.Ranking,
                value => Figures.Number(value, 3),
                $"For each input's whole range. {RankingPlot.Whiskers}"
            );
        }
    }
}

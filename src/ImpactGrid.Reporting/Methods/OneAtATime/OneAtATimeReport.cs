using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.OneAtATime;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.OneAtATime;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.OneAtATime;
using static ImpactGrid.Reporting.Text.Figures;

[assembly: MethodPart(OneAtATimeDesign.Method, typeof(OneAtATimeReport))]

namespace ImpactGrid.Reporting.Methods.OneAtATime;

internal sealed class OneAtATimeReport : MethodReport
{
    public override IPlots Plots(ReportData data) =>
        new EffectPlots(data, subject =>
            subject.Analysis.Effects is SwingEffects effects && effects.Inputs.Any(swing => !double.IsNaN(swing.Range))
                ? [TornadoPlot.Of(subject, effects, data.Run.Layout)]
                : []
        );

    public override Drivers? DriversOf(OutputAnalysis output) => Drivers.BySize(output, "from lowest to highest");

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) => Caveats.CasesLeftOut(analysis);

    public override IEnumerable<string> Tables(OutputAnalysis output)
    {
        if (output.Effects is SwingEffects effects)
        {
            var title = $"Swings of {output.Column.Title()} about {Number(effects.Nominal)}";
            yield return TextParts.Table([title, "swing", "lowest", "at", "highest", "at"], effects.Inputs.Select(Row));
        }
    }

    public override void AddTo(JsonObject json, OutputAnalysis output)
    {
        if (output.Effects is SwingEffects effects)
        {
            json["nominal"] = JsonParts.Number(effects.Nominal);
            json["swings"] = JsonParts.Map(effects.Inputs, swing => swing.Input, JsonOf);
        }
    }

    private static string[] Row(Swing swing) =>
        [
            swing.Input,
            Number(swing.Range),
            Number(swing.Min),
            Label(swing.AtMin),
            Number(swing.Max),
            Label(swing.AtMax),
        ];

    private static JsonObject JsonOf(Swing swing)
    {
        var json = JsonParts.Numbers(("range", swing.Range), ("min", swing.Min), ("max", swing.Max));
        json["at_min"] = JsonParts.ValueOf(swing.AtMin);
        json["at_max"] = JsonParts.ValueOf(swing.AtMax);
        return json;
    }
}

using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.Grids;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;
using static ImpactGrid.Reporting.Text.Figures;

[assembly: MethodPart("grid", typeof(GridReport))]

namespace ImpactGrid.Reporting.Methods.Grids;

internal sealed class GridReport : MethodReport
{
    public override string WhilePartial => "they do not cover the grid evenly, so the inputs are not ranked";

    public override IPlots? Plots(ReportData data) => data.Subjects.Length == 0 ? null : new GridPlots(data);

    public override Drivers? DriversOf(OutputAnalysis output) =>
        output.Effects is GridEffects { Inputs: [{ Share: not double.NaN }, ..] }
            ? Drivers.ByShare(output, "of its variance")
            : null;

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) => Caveats.CasesLeftOut(analysis);

    public override IEnumerable<string> Notes(RunAnalysis analysis)
    {
        foreach (var factor in analysis.Run.Layout.Design.Factors)
        {
            if (factor.With is { Count: > 0 })
            {
                yield return $"The effect of {factor.Name} includes that of {List(factor.With)}, "
                    + "because they step together.";
            }

            if (factor.Levels > GridEffects.MostLevels)
            {
                yield return $"The {factor.Levels:N0} levels of {factor.Name} are pooled into "
                    + $"{GridEffects.MostLevels:N0} groups of neighbors.";
            }
        }
    }

    public override IEnumerable<string> Tables(OutputAnalysis output)
    {
        if (output.Effects is GridEffects effects)
        {
            yield return TextParts.Table(
                [
                    $"Main effects on {output.Column.Title()}",
                    "share of variance",
                    "lowest mean",
                    "at",
                    "highest mean",
                    "at",
                ],
                effects.Inputs.Select(Row)
            );
        }
    }

    public override void AddTo(JsonObject json, OutputAnalysis output)
    {
        if (output.Effects is GridEffects effects)
        {
            json["main_effects"] = JsonParts.Map(effects.Inputs, effect => effect.Input, JsonOf);
        }
    }

    private static string[] Row(MainEffect effect)
    {
        string[] Level(LevelMean? level) =>
            [Number(level?.Mean ?? double.NaN), level is null || effect.Range == 0 ? "-" : Label(level.Level)];
        var lowest = effect.Levels.MinBy(level => level.Mean);
        var highest = effect.Levels.MaxBy(level => level.Mean);
        return [effect.Input, TextParts.Fraction(effect.Share), .. Level(lowest), .. Level(highest)];
    }

    private static JsonObject JsonOf(MainEffect effect)
    {
        var json = JsonParts.Numbers(("share", effect.Share), ("range", effect.Range));
        json["levels"] = new JsonArray([
            .. effect.Levels.Select(level => new JsonObject
            {
                ["value"] = JsonParts.ValueOf(level.Level),
                ["mean"] = JsonParts.Number(level.Mean),
                ["cases"] = level.Cases,
            }),
        ]);
        return json;
    }
}

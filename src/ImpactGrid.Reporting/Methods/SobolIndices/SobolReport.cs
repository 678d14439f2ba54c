using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods.SobolIndices;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.SobolIndices;
using static ImpactGrid.Reporting.Findings.TextParts;

[assembly: MethodPart(SaltelliDesign.Method, typeof(SobolReport))]

namespace ImpactGrid.Reporting.Methods.SobolIndices;

internal sealed class SobolReport : MethodReport
{
    private const int MostPairs = 10;

    /// <summary>Below this many blocks, the interval of a leading input spans half the scale.</summary>
    private const int FewBlocks = 256;

    public override IPlots? Plots(ReportData data) => data.Subjects.Length == 0 ? null : new SobolPlots(data);

    public override Drivers? DriversOf(OutputAnalysis output) =>
        Drivers.ByShare(output, "of its variance, interactions included");

    public override IEnumerable<string> Cautions(CaseAnalysis analysis) =>
        [
            .. Caveats.BlocksLeftOut(analysis, "blocks", "indices"),
            .. Caveats.TooFewCases(analysis),
            .. TooFewBlocks(analysis),
        ];

    public override IEnumerable<string> Tables(OutputAnalysis output)
    {
        if (output.Effects is SobolEffects effects)
        {
            var name = output.Column.Title();
            var pairs = effects.Pairs.Count > MostPairs ? "Strongest pairs" : "Pairs";
            yield return Table(
                [$"Sobol indices of {name}", "first", Interval, "total", Interval, ""],
                effects.Inputs.Select(Row)
            );
            yield return Table(
                [$"{pairs} in {name}", "second", Interval, ""],
                effects.Pairs.Take(MostPairs).Select(Row)
            );
        }
    }

    public override void AddTo(JsonObject json, OutputAnalysis output)
    {
        if (output.Effects is not SobolEffects effects)
        {
            return;
        }

        json["blocks"] = JsonParts.Blocks(effects.Blocks);
        json["sobol"] = JsonParts.Map(
            effects.Inputs,
            index => index.Input,
            index => new JsonObject().With("first", index.First).With("total", index.Total)
        );
        if (effects.Pairs.Count > 0)
        {
            json["second_order"] = JsonParts.Map(
                effects.Pairs,
                pair => $"{pair.Input},{pair.Other}",
                pair => new JsonObject().With("second", pair.Index)
            );
        }
    }

    private static IEnumerable<string> TooFewBlocks(CaseAnalysis analysis)
    {
        var fewest = analysis.Outputs.Min(output => (output.Effects as SobolEffects)?.Blocks.Used);
        if (fewest is > 0 and < FewBlocks)
        {
            yield return $"The Sobol indices rest on {Figures.Count(fewest.Value, "block")}. "
                + $"With fewer than {FewBlocks} they are rough.";
        }
    }

    private static string[] Row(SobolIndex index) =>
        [
            index.Input,
            .. Index(index.First),
            .. Index(index.Total),
            Remark(("first", index.First), ("total", index.Total)),
        ];

    private static string[] Row(PairIndex pair) =>
        [$"{pair.Input} with {pair.Other}", .. Index(pair.Index), Remark(("", pair.Index))];
}

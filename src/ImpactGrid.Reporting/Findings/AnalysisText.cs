using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Text;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>What <c>analyze</c> prints. The finding comes last, where a terminal leaves it in view.</summary>
public static class AnalysisText
{
    private const int MostPairs = 10;
    private const string Interval = "95% interval";
    private const string Zero = "not distinguishable from zero";

    public static string Of(RunAnalysis analysis)
    {
        var run = analysis.Run;
        var seed = run.Seed is null ? "" : $", seed {run.Seed}";
        var cases = analysis.Partial
            ? $"partial, {run.Stored:N0} of {Count(run.Planned, "case")}"
            : Count(run.Stored, "case");
        string[] sections =
        [
            $"Run {run.Number}, {run.Study}: {run.Solver}, {run.Layout.Design.Method}{seed}; {cases}, {run.Failed:N0} failed",
            Table(
                ["output", "mean", "std", "min", "5%", "median", "95%", "max"],
                analysis.Outputs.Select(StatisticsRow)
            ),
            .. analysis.Outputs.Where(output => !output.Constant).SelectMany(Effects),
            analysis.Optima is null ? "" : OptimaText.Full(analysis.Optima),
            Lines("Notes", analysis.Notes.Except(analysis.Finding)),
            Lines("Finding", analysis.Finding),
        ];
        return string.Join("\n\n", sections.Where(section => section.Length > 0));
    }

    public static string[] StatisticsRow(OutputAnalysis output)
    {
        // A large mean with a small spread needs more digits, or every figure would read the same.
        var s = output.Statistics;
        var digits = output.Constant ? 4 : 4 + (int)Math.Clamp(Math.Log10(Math.Abs(s.Mean) / (s.Max - s.Min)), 0, 12);
        double[] quantiles = [s.Min, s.P05, s.P50, s.P95, s.Max];
        return
        [
            output.Column.Name,
            Number(s.Mean, digits),
            Number(s.Std),
            .. quantiles.Select(value => Number(value, digits)),
        ];
    }

    private static string[] Effects(OutputAnalysis output)
    {
        var (name, pairs) = (output.Column.Name, output.SecondOrder.Count > MostPairs ? "Strongest pairs" : "Pairs");
        return
        [
            Table([$"Sobol indices of {name}", "first", Interval, "total", Interval, ""], output.Sobol.Select(Row)),
            Table([$"{pairs} in {name}", "second", Interval, ""], output.SecondOrder.Take(MostPairs).Select(Row)),
            Table([$"Morris effects on {name}", "μ*", Interval, "μ", "σ", ""], output.Morris.Select(Row)),
            Table(
                [$"What {name} follows", "first", Interval, "rank correlation", Interval, ""],
                output.Associations.Select(Row)
            ),
            Table(
                [$"Main effects on {name}", "share of variance", "lowest mean", "at", "highest mean", "at"],
                output.MainEffects.Select(Row)
            ),
            Table(
                [$"Swings of {name} about {Number(output.Nominal)}", "swing", "lowest", "at", "highest", "at"],
                output.Swings.Select(Row)
            ),
        ];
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

    private static string[] Row(MorrisEffect effect) =>
        [
            effect.Input,
            .. WithInterval(effect.MuStar, value => Number(value)),
            Number(effect.Mu),
            Number(effect.Sigma),
            Remark(("", effect.MuStar)),
        ];

    private static string[] Row(Association found) =>
        [
            found.Input,
            .. Index(found.First),
            .. Index(found.RankCorrelation),
            Remark(("first", found.First), ("correlation", found.RankCorrelation)),
        ];

    private static string[] Row(Swing swing) =>
        [
            swing.Input,
            Number(swing.Range),
            Number(swing.Min),
            Label(swing.AtMin),
            Number(swing.Max),
            Label(swing.AtMax),
        ];

    private static string[] Row(MainEffect effect)
    {
        string[] Level(LevelMean? level) =>
            [Number(level?.Mean ?? double.NaN), level is null || effect.Range == 0 ? "-" : Label(level.Level)];
        var (lowest, highest) = (effect.Levels.MinBy(level => level.Mean), effect.Levels.MaxBy(level => level.Mean));
        return [effect.Input, Fraction(effect.Share), .. Level(lowest), .. Level(highest)];
    }

    private static string[] Index(Estimate index) => WithInterval(index, Fraction);

    private static string[] WithInterval(Estimate estimate, Func<double, string> format) =>
        [
            format(estimate.Value),
            double.IsNaN(estimate.Low) ? "-" : $"{format(estimate.Low)} to {format(estimate.High)}",
        ];

    private static string Fraction(double value) => double.IsNaN(value) ? "-" : $"{Math.Round(value, 4) + 0.0:F4}";

    private static string Remark(params (string Name, Estimate Estimate)[] estimates)
    {
        var unclear = estimates.Where(each => each.Estimate.IsDefined && !each.Estimate.DiffersFromZero).ToArray();
        return estimates.All(each => !each.Estimate.IsDefined) ? "undefined"
            : unclear.Length == 0 ? ""
            : unclear.Length == estimates.Length ? Zero
            : $"{unclear[0].Name} {Zero}";
    }

    private static string Lines(string title, IEnumerable<string> lines) =>
        lines.Any() ? string.Join("\n  ", lines.Select(TextTable.Printable).Prepend(title)) : "";

    private static string Table(string[] headings, IEnumerable<string[]> rows) =>
        rows.Any() ? TextTable.Of(headings, rows).TrimEnd() : "";
}

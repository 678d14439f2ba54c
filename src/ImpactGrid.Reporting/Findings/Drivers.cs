using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Findings;

/// <summary>
/// The few inputs that are worth naming for one output, the strongest first. The list ends at the first effect that may
/// be zero: naming a weaker input while passing over a stronger but less certain one would mislead.
/// </summary>
/// <param name="Measure">What the sizes mean, as it follows the first of them.</param>
internal sealed record Drivers(IReadOnlyList<(string Input, string Size)> Inputs, string Measure)
{
    private const int Most = 3;
    private const double LeastShare = 0.05;

    /// <summary>
    /// Variance goes with the square of an effect, so this is about as strict as <see cref="LeastShare"/>.
    /// </summary>
    private const double LeastOfStrongest = 0.25;

    /// <summary>A share whose interval reaches further than this from it is called rough.</summary>
    private const double RoughMargin = 0.1;

    /// <summary>For effects that are shares of the variance. Null where the output has none.</summary>
    public static Drivers? ByShare(OutputAnalysis output, string measure) =>
        output is { Constant: false, Effects: { TooFewCases: false } effects }
            ? Strong(effects.Ranking, LeastShare, Percentage, measure)
            : null;

    /// <summary>For effects in the output's unit. Null where the output has none.</summary>
    public static Drivers? BySize(OutputAnalysis output, string measure) =>
        output is { Constant: false, Effects: { } effects }
            ? Strong(
                effects.Ranking,
                LeastOfStrongest * effects.Ranking.First().Size.Value,
                size => $"{Figures.Number(size.Value, 3)} {output.Column.Unit}".TrimEnd(),
                measure
            )
            : null;

    private static string Percentage(Estimate share)
    {
        var hedge = share.High - share.Value > RoughMargin ? "roughly " : "";
        return $"{hedge}{100 * Math.Min(1, share.Value):F0}%";
    }

    private static Drivers Strong(
        IEnumerable<(string Input, Estimate Size)> ranked,
        double least,
        Func<Estimate, string> words,
        string measure
    )
    {
        var named = ranked.TakeWhile(each => each.Size.DiffersFromZero && each.Size.Value >= least).Take(Most);
        return new Drivers([.. named.Select(each => (each.Input, words(each.Size)))], measure);
    }
}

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

    /// <summary>Null where the design measures no effects, or the output has none.</summary>
    public static Drivers? Of(OutputAnalysis output) =>
        output switch
        {
            { Constant: true } or { MainEffects: [{ Share: double.NaN }, ..] } => null,
            { Sobol.Count: > 0 } => ByShare(
                output.Sobol.Select(each => (each.Input, each.Total)),
                "of its variance, interactions included"
            ),
            { Associations.Count: > 0 } => ByShare(
                output.Associations.Select(each => (each.Input, each.First)),
                "of its variance"
            ),
            { MainEffects.Count: > 0 } => ByShare(
                output.MainEffects.Select(each => (each.Input, Estimate.Around(each.Share, 0))),
                "of its variance"
            ),
            { Morris.Count: > 0 } => BySize(
                output.Morris.Select(each => (each.Input, each.MuStar)),
                output,
                "on average over its range"
            ),
            { Swings.Count: > 0 } => BySize(
                output.Swings.Select(each => (each.Input, Estimate.Around(each.Range, 0))),
                output,
                "from lowest to highest"
            ),
            _ => null,
        };

    private static Drivers ByShare(IEnumerable<(string Input, Estimate Size)> ranked, string measure) =>
        Strong(
            ranked,
            LeastShare,
            share =>
                $"{(share.High - share.Value > RoughMargin ? "roughly " : "")}{100 * Math.Min(1, share.Value):F0}%",
            measure
        );

    private static Drivers BySize(
        IEnumerable<(string Input, Estimate Size)> ranked,
        OutputAnalysis output,
        string measure
    ) =>
        Strong(
            ranked,
            LeastOfStrongest * ranked.First().Size.Value,
            size => $"{Figures.Number(size.Value, 3)} {output.Column.Unit}".TrimEnd(),
            measure
        );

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

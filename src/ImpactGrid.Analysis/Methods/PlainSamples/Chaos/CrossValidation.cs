namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>
/// Measures a fit on cases that it has not seen. The terms are chosen anew without them, because the leave-one-out
/// error that chose the terms flatters them.
/// </summary>
internal static class CrossValidation
{
    /// <summary>More cases add little to a fit of at most a hundred terms.</summary>
    private const int MostFitted = 768;

    /// <summary>From this many cases on, a quarter of them can be spared for the test.</summary>
    private const int EnoughToSpare = 512;

    /// <summary>
    /// The folds together fit about this many cases, so that a small sample loses few of its own to each.
    /// </summary>
    private const int CasesInAllFolds = 1280;

    private const int MostFolds = 10;
    private const int FewestFolds = 4;

    public static ValidatedFit Of(Basis basis, double[] y)
    {
        var all = Enumerable.Range(0, y.Length).ToArray();
        if (y.Length >= EnoughToSpare)
        {
            var fitted = Math.Min(MostFitted, y.Length * 3 / 4);
            var fit = SparseFit.Of(basis, y, all[..fitted]);
            var other = SparseFit.Of(basis, y, all[^fitted..]);
            var q2 = 1 - SquaredError(fit, basis, y, all[fitted..]) / Variation(y[fitted..]);
            return new ValidatedFit(fit, q2, Scatter(fit, [other], basis.Inputs));
        }

        // Consecutive cases make a fold. Every nth point of a Sobol sequence would lie in one part of the space.
        var folds = Math.Clamp(CasesInAllFolds / y.Length, FewestFolds, MostFolds);
        List<Expansion> partialFits = [];
        var error = 0.0;
        for (var fold = 0; fold < folds; fold++)
        {
            var (start, end) = (fold * y.Length / folds, (fold + 1) * y.Length / folds);
            partialFits.Add(SparseFit.Of(basis, y, [.. all[..start], .. all[end..]]));
            error += SquaredError(partialFits[^1], basis, y, all[start..end]);
        }

        var whole = SparseFit.Of(basis, y, all);
        return new ValidatedFit(whole, 1 - error / Variation(y), Scatter(whole, partialFits, basis.Inputs));
    }

    private static double Scatter(Expansion fit, List<Expansion> others, int inputs) =>
        Enumerable
            .Range(0, inputs)
            .Max(input =>
            {
                var (first, total) = fit.SobolIndicesOf(input);
                var gaps = others
                    .Select(other => other.SobolIndicesOf(input))
                    .Select(index => Math.Max(Math.Abs(index.First - first), Math.Abs(index.Total - total)));
                return Math.Sqrt(gaps.Average(gap => gap * gap));
            });

    public static double SquaredError(Expansion fit, Basis basis, double[] y, int[] cases) =>
        fit.Predict(basis, cases).Zip(cases, (predicted, at) => Math.Pow(predicted - y[at], 2)).Sum();

    public static double Variation(double[] y)
    {
        var mean = y.Average();
        return y.Sum(value => (value - mean) * (value - mean));
    }
}

/// <param name="Q2">The share of the variance that it predicts.</param>
/// <param name="IndexScatter">
/// The root mean square change of its least steady Sobol index when other cases are fitted. A fit can predict the cases
/// well and still guess at the tails of skewed inputs, where much of the variance lies.
/// </param>
internal sealed record ValidatedFit(Expansion Expansion, double Q2, double IndexScatter);

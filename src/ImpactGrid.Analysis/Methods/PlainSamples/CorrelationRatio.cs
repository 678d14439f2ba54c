using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>
/// A first-order Sobol index from a sample as it is: the share of y's variance that x alone explains (after Plischke,
/// Borgonovo and Smith, 2013). The sample is cut into slices of x, and a line is fitted in each. The levels of a list
/// are its slices. Otherwise the slices are made narrower for as long as that explains clearly more, so that a step or
/// a fast wave is not mistaken for noise.
/// </summary>
internal static class CorrelationRatio
{
    /// <summary>Narrower slices must gain this many times what chance would give them.</summary>
    private const double Clearly = 3;

    /// <summary>With no more different values than this share of the cases, the input is a list.</summary>
    private const double MostLevelsPerCase = 0.75;

    /// <summary>With fewer cases left over than this, after fitting, there is no telling signal from noise.</summary>
    private const int LeastFreedom = 8;

    /// <summary>A line through fewer cases leaves too little of the noise to measure it.</summary>
    private const int NarrowestSlice = 4;

    /// <summary>Narrower slices cost time and follow nothing that a structure does.</summary>
    private const int MostSlices = 2048;

    /// <param name="x">In rising order.</param>
    /// <param name="categories">Whether x only names groups, so that no line can be fitted along it.</param>
    /// <param name="isLattice">
    /// Whether the cases are a Sobol sequence, whose inputs keep step within narrow slices.
    /// </param>
    /// <param name="noise">Room for as many values.</param>
    public static Estimate Of(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        bool categories,
        bool isLattice,
        Span<double> noise
    )
    {
        var isList = categories || Levels(x) <= MostLevelsPerCase * x.Length;
        var widest = isList ? 1 : (int)Math.Ceiling(x.Length / Math.Round(Math.Cbrt(x.Length)));
        List<Fit> fits = [FitSlices(x, y, widest, noise)];
        for (var width = widest / 2; width >= Math.Max(NarrowestSlice, x.Length / MostSlices); width /= 2)
        {
            fits.Add(FitSlices(x, y, width, noise));
        }

        var chosen = 0;
        while (fits.Skip(chosen + 1).Any(finer => ExplainsMore(finer, fits[chosen])))
        {
            chosen++;
        }

        // In a lattice, what narrow slices explain may be another input's doing, so it raises only the upper limit.
        var fit = FitSlices(x, y, fits[isLattice ? 0 : chosen].Width, noise);
        var missed = fit.Noise - fits.Skip(chosen).Take(3).Min(finer => finer.Noise);

        // Nor does a lattice leave in the slices the share of the noise that the degrees of freedom are counted for.
        var overcorrection = isLattice ? fit.Noise * (x.Length - fit.Freedom) / x.Length : 0;
        return IndexOf(y, noise, fit, Math.Max(0, missed) + overcorrection);
    }

    private static int Levels(ReadOnlySpan<double> x)
    {
        var levels = 1;
        for (var at = 1; at < x.Length; at++)
        {
            levels += x[at] == x[at - 1] ? 0 : 1;
        }

        return levels;
    }

    /// <summary>Whether the gain is more than chance would give: the F test, in its normal approximation.</summary>
    private static bool ExplainsMore(Fit finer, Fit coarser)
    {
        var chance = Math.Sqrt(2.0 * (coarser.Freedom - finer.Freedom) / coarser.Freedom / finer.Freedom);
        return finer.Freedom >= LeastFreedom && coarser.Noise - finer.Noise > Clearly * chance * finer.Noise;
    }

    /// <param name="noise">Each case's part of the variance that x leaves unexplained.</param>
    /// <param name="missed">How much of that x may explain after all.</param>
    private static Estimate IndexOf(ReadOnlySpan<double> y, ReadOnlySpan<double> noise, Fit fit, double missed)
    {
        if (fit.Freedom < LeastFreedom)
        {
            return Estimate.Undefined;
        }

        var n = y.Length;
        var mean = Mean(y);
        var total = new EffectiveCount();
        foreach (var value in y)
        {
            total.Add((value - mean) * (value - mean));
        }

        var variance = total.Sum / (n - 1);
        var unexplained = fit.Noise / variance;

        // The delta method: the variance of a ratio of two means follows from each case's influence on it.
        var (scatter, noises) = (new EffectiveCount(), new EffectiveCount());
        for (var at = 0; at < n; at++)
        {
            var influence = noise[at] - unexplained * (y[at] - mean) * (y[at] - mean);
            scatter.Add(influence * influence);
            noises.Add(noise[at]);
        }

        var student = Confidence.Student(2 + (long)(2 * scatter.Count));
        var margin = student * Math.Sqrt(scatter.Sum) / total.Sum;

        // Evenly spread points hold less noise than random ones, so for an idle input the correction overshoots zero.
        var index = Math.Max(0, 1 - unexplained);

        // A skewed sample usually lacks its rarest cases. Each limit allows for a case or two more of the weight of
        // those that carry the sums: in the noise, which lowers the index, and in the explained part, which raises it.
        var moreNoise = 2 * index * (1 - index) / Math.Max(1, noises.Count);
        var moreExplained = unexplained / total.Count + missed / variance;
        return new Estimate(
            index,
            Math.Max(0, index - margin - moreNoise),
            Math.Min(1, index + margin + moreExplained)
        );
    }

    /// <param name="width">The cases in a slice, which grows so as not to part equal values.</param>
    private static Fit FitSlices(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int width, Span<double> noise)
    {
        var (freedom, alone) = (x.Length, 0);
        for (int start = 0, end; start < x.Length; start = end)
        {
            end = x.Length - start < 2 * width - width / 2 ? x.Length : start + width;
            while (end < x.Length && x[end] == x[end - 1])
            {
                end++;
            }

            freedom -= FitLine(x[start..end], y[start..end], noise[start..end]);
            alone += end - start == 1 ? 1 : 0;
        }

        var sum = 0.0;
        foreach (var part in noise[..x.Length])
        {
            sum += part;
        }

        // A case that is alone at its level shows no noise, so it is left out of the mean.
        return new Fit(width, freedom, sum / (x.Length - alone));
    }

    /// <summary>
    /// A case pulls the line toward itself by its leverage, most of all in the long tail of a skewed input, so its
    /// squared residual is scaled up to make that good (MacKinnon and White, 1985).
    /// </summary>
    /// <returns>How many coefficients the line took.</returns>
    private static int FitLine(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> noise)
    {
        var (meanX, meanY) = (Mean(x), Mean(y));
        var (xx, xy) = (0.0, 0.0);
        for (var at = 0; at < x.Length; at++)
        {
            xx += (x[at] - meanX) * (x[at] - meanX);
            xy += (x[at] - meanX) * (y[at] - meanY);
        }

        var perSquare = xx > 0 ? 1 / xx : 0;
        var ofMean = 1.0 / x.Length;
        for (var at = 0; at < x.Length; at++)
        {
            var offset = x[at] - meanX;
            var residual = y[at] - meanY - xy * perSquare * offset;
            var slack = 1 - ofMean - offset * offset * perSquare;
            noise[at] = slack > 1e-9 ? residual * residual / slack : 0;
        }

        return xx > 0 ? 2 : 1;
    }

    /// <summary>Measured from the first value, so that the mean of equal values is exactly that value.</summary>
    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value - values[0];
        }

        return values[0] + sum / values.Length;
    }

    /// <param name="Freedom">The cases less the coefficients.</param>
    /// <param name="Noise">The variance that is left unexplained.</param>
    private readonly record struct Fit(int Width, int Freedom, double Noise);
}

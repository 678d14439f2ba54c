namespace ImpactGrid.Analysis.Methods.Grids;

/// <summary>
/// How often each two levels meet in the solved cases of a grid. Where cases were skipped, some levels meet more often
/// than others, and an idle input's means then follow those of the input that it is tied to. These counts tell the two
/// apart.
/// </summary>
internal sealed class LevelPairs(int bins)
{
    /// <summary>The counts take memory, and the fit time, by the square of this.</summary>
    public const int MostBins = 600;

    private const int MostSweeps = 200;
    private const double Settled = 1e-12;

    private readonly long[,] counts = new long[bins, bins];

    public long Cases { get; private set; }

    /// <param name="binsOfCase">A solved case's bin on each axis.</param>
    public void Add(ReadOnlySpan<int> binsOfCase)
    {
        Cases++;
        foreach (var one in binsOfCase)
        {
            foreach (var other in binsOfCase)
            {
                counts[one, other]++;
            }
        }
    }

    /// <summary>
    /// Each level's term in the least-squares fit of a sum of main effects, by Gauss-Seidel sweeps over its normal
    /// equations. The terms of one input are known only up to a constant.
    /// </summary>
    /// <param name="sums">Of the output, by bin, on a scale near 1.</param>
    public double[] Fit(double[] sums)
    {
        var terms = new double[bins];
        var change = double.PositiveInfinity;
        for (var sweep = 0; sweep < MostSweeps && change > Settled; sweep++)
        {
            change = 0;
            for (var bin = 0; bin < bins; bin++)
            {
                var left = sums[bin];
                for (var other = 0; other < bins; other++)
                {
                    left -= counts[bin, other] * terms[other];
                }

                var step = counts[bin, bin] == 0 ? 0 : left / counts[bin, bin];
                terms[bin] += step;
                change = Math.Max(change, Math.Abs(step));
            }
        }

        return terms;
    }
}

using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Distributions;

/// <summary>The exact two-sided 95% interval of a probability (Clopper and Pearson, 1934).</summary>
public static class BinomialInterval
{
    private const double Tail = 0.025;

    public static (double Low, double High) Of(long hits, long trials) =>
        (
            hits == 0 ? 0 : Beta.InvCDF(hits, trials - hits + 1, Tail),
            hits == trials ? 1 : Beta.InvCDF(hits + 1, trials - hits, 1 - Tail)
        );
}

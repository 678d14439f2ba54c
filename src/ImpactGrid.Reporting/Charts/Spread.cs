namespace ImpactGrid.Reporting.Charts;

/// <summary>Maps the values from a least to a greatest onto 0 to 1, and back.</summary>
internal readonly struct Spread(double min, double max, bool logarithmic)
{
    private readonly double low = logarithmic ? Math.Log(min) : min;
    private readonly double high = logarithmic ? Math.Log(max) : max;

    /// <summary>Halved first, since the distance between two finite numbers can overflow.</summary>
    public double ShareOf(double value) =>
        low == high ? 0.5 : ((logarithmic ? Math.Log(value) : value) / 2 - low / 2) / (high / 2 - low / 2);

    /// <summary>Which of so many equal bins a value falls in. The last bin holds the greatest value.</summary>
    public int BinOf(double value, int bins) => Math.Clamp((int)(ShareOf(value) * bins), 0, bins - 1);

    public double ValueAt(double share) =>
        logarithmic ? Math.Exp(double.Lerp(low, high, share)) : double.Lerp(low, high, share);
}

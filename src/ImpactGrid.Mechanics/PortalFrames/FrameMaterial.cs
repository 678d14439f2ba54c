namespace ImpactGrid.Mechanics.PortalFrames;

/// <summary>
/// A column's material, with the constants that fit its moment-curvature relation. Wakabayashi et al., Table 2.
/// </summary>
public sealed record FrameMaterial
{
    private const double KgfPerSquareMillimeter = 9.80665e6;

    /// <summary>The paper's mild steel.</summary>
    public static FrameMaterial MildSteel { get; } =
        new()
        {
            YieldStress = 22.3 * KgfPerSquareMillimeter,
            YoungsModulus = 21_000 * KgfPerSquareMillimeter,
            HardeningRatio = 0.007,
            ElasticSlope = 1,
            PlasticSlope = 0.014,
        };

    /// <summary>The paper's aluminum alloy.</summary>
    public static FrameMaterial Aluminum { get; } =
        new()
        {
            YieldStress = 11.8 * KgfPerSquareMillimeter,
            YoungsModulus = 8_000 * KgfPerSquareMillimeter,
            Rounding = 0.25,
            ElasticSlope = 0.8,
        };

    /// <summary>The paper's copper.</summary>
    public static FrameMaterial Copper { get; } =
        new()
        {
            YieldStress = 25.0 * KgfPerSquareMillimeter,
            YoungsModulus = 10_400 * KgfPerSquareMillimeter,
            Rounding = 0.14,
            ElasticSlope = 0.875,
        };

    /// <summary>σ0, in Pa.</summary>
    public required double YieldStress
    {
        get;
        init => field = Checked.Positive(value, nameof(YieldStress));
    }

    /// <summary>E, in Pa.</summary>
    public required double YoungsModulus
    {
        get;
        init => field = Checked.Positive(value, nameof(YoungsModulus));
    }

    /// <summary>
    /// α of eq. 1. It shapes only the static curve, and only where there is no <see cref="Rounding"/>.
    /// </summary>
    public double HardeningRatio
    {
        get;
        init => field = Checked.That(value, value is >= 0 and < 1, "at least 0 and below 1", nameof(HardeningRatio));
    }

    /// <summary>
    /// ρ of eq. 2, for a metal with no sharp yield point; null for one that follows eq. 1. It shapes only the static
    /// curve.
    /// </summary>
    public double? Rounding
    {
        get;
        init => field = value is { } given ? Checked.Positive(given, nameof(Rounding)) : null;
    }

    /// <summary>a of eq. 7: the first slope of the bilinear fit.</summary>
    public required double ElasticSlope
    {
        get;
        init => field = Checked.Positive(value, nameof(ElasticSlope));
    }

    /// <summary>b of eq. 7: its second slope.</summary>
    public double PlasticSlope
    {
        get;
        init => field = Checked.NotNegative(value, nameof(PlasticSlope));
    }

    /// <summary>
    /// c of eq. 7: the second line's value at no displacement. The lines meet at the paper's d = c / (a − b).
    /// </summary>
    public double PlasticIntercept
    {
        get;
        init => field = Checked.Positive(value, nameof(PlasticIntercept));
    } = 1;
}

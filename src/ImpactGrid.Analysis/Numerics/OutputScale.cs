namespace ImpactGrid.Analysis.Numerics;

/// <summary>Maps an output's range onto -1 to 1, so that sums of its squares neither overflow nor cancel.</summary>
public sealed record OutputScale(double Min, double Max)
{
    /// <summary>A few hundred units in the last place: what a long calculation can gather in rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// Zero where the range includes it. Otherwise the nearer end, from which close values differ exactly.
    /// </summary>
    private readonly double origin = Math.Clamp(0, Min, Max);

    /// <summary>A power of two, so that scaling rounds nothing.</summary>
    private readonly double factor =
        Min == Max ? 1 : Math.ScaleB(1, -2 - Math.Clamp(Math.ILogB(Max / 2 - Min / 2), -1000, 1000));

    /// <summary>What a difference of 1 on the reduced scale is in the output's unit.</summary>
    public double Unit => 1 / factor;

    /// <summary>Whether rounding alone explains the range.</summary>
    public bool IsConstant => Max - Min <= Rounding * Math.Max(Math.Abs(Min), Math.Abs(Max)) || IsResidue;

    /// <summary>
    /// What is left when nearly equal numbers are subtracted is tiny and has only a few
    /// binary digits. A quantity that is really tiny has all of them.
    /// </summary>
    private bool IsResidue =>
        Math.Max(-Min, Max) < 1e-9 && double.IsInteger(Min * factor * 1024) && double.IsInteger(Max * factor * 1024);

    public double Reduce(double value) => (value - origin) * factor;

    public double Restore(double reduced) => origin + reduced * Unit;
}

using ImpactGrid.Mechanics.Numerics;
using MathNet.Numerics;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>
/// The limit of Hoshikawa's Appendix II as its steps shrink. A dent δ that absorbs the share r of the energy takes
/// (δ/V) ∫ ds / √(1 − r s^(1+β)) over 0 ≤ s ≤ 1, which is an incomplete beta function.
/// </summary>
internal static class DentingTime
{
    private static readonly CubicTable Hoshikawa = new(speed => Integral(1.8, speed));
    private static readonly CubicTable Ellinas = new(speed => Integral(1.5, speed));

    /// <summary>
    /// The integral, by the share of the speed that is left, √(1 − r). Unlike r, that makes it smooth up to rest.
    /// </summary>
    public static double Factor(DentLaw law, double speedLeft) =>
        (law == DentLaw.Ellinas ? Ellinas : Hoshikawa).At(speedLeft);

    private static double Integral(double power, double speedLeft)
    {
        var r = 1 - speedLeft * speedLeft;
        return r == 0 ? 1 : SpecialFunctions.BetaIncomplete(1 / power, 0.5, r) / (power * Math.Pow(r, 1 / power));
    }
}

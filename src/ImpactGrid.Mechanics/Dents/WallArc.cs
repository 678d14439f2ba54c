using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>A piece of a thin wall on the circle y = Base + Radius (1 − cos φ), with 0 ≤ From ≤ φ ≤ To ≤ π.</summary>
internal readonly record struct WallArc(double Base, double Radius, double From, double To)
{
    /// <summary>
    /// ∫|y − y0| ds over the arcs, about the level y0 that halves their length. No arc lies below 0 or above 1.
    /// </summary>
    public static double PlasticModulus(ReadOnlySpan<WallArc> arcs)
    {
        var balance = new Balance(arcs);
        var axis = BracketedRoot.Find(ref balance, 0, balance.At(0), 1, balance.At(1), 1e-10);
        var modulus = 0.0;
        foreach (var arc in arcs)
        {
            modulus += arc.Moment(arc.From, axis) + arc.Moment(arc.To, axis) - 2 * arc.Moment(arc.AngleAt(axis), axis);
        }

        return modulus;
    }

    private double AngleAt(double level)
    {
        var shareOfCircle = Math.Clamp((level - Base) / (2 * Radius), 0, 1);
        return Math.Min(To, Math.Max(From, 2 * Math.Asin(Math.Sqrt(shareOfCircle))));
    }

    /// <summary>∫(y − axis) ds from φ = 0. The series keeps the digits of φ − sin φ on a nearly flat arc.</summary>
    private double Moment(double phi, double axis)
    {
        var phiLessSine = phi < 0.01 ? phi * phi * phi / 6 * (1 - phi * phi / 20) : phi - Math.Sin(phi);
        return Radius * ((Base - axis) * phi + Radius * phiLessSine);
    }

    /// <summary>The length of wall below a level less that above it.</summary>
    private readonly ref struct Balance(ReadOnlySpan<WallArc> arcs) : IFunction
    {
        private readonly ReadOnlySpan<WallArc> arcs = arcs;

        public double At(double x)
        {
            var sum = 0.0;
            foreach (var arc in arcs)
            {
                sum += arc.Radius * (2 * arc.AngleAt(x) - arc.From - arc.To);
            }

            return sum;
        }
    }
}

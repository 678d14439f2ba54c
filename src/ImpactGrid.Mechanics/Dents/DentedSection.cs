using ImpactGrid.Mechanics.Numerics;
using ImpactGrid.Mechanics.Pipes;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>The shape that a dented cross-section is taken to have. Hoshikawa et al., Fig. 18.</summary>
public enum DentShape
{
    /// <summary>An ellipse of the pipe's perimeter, as the paper proposes. Eqs. 9 to 11.</summary>
    Ellipse,

    /// <summary>An arc closed by a flat top. Eq. 8.</summary>
    HalfMoon,

    /// <summary>The circle without its dented part. Eq. 7.</summary>
    CutCircle,

    /// <summary>
    /// Two lobes around the impactor. The paper does not give its geometry, so this is a reconstruction.
    /// </summary>
    Gourd,
}

/// <summary>The bending strength that is left in a dented pipe.</summary>
public static class DentedSection
{
    /// <summary>
    /// The plastic modulus Z(δ) in m³, for a dent in m from 0 to the pipe's bore. Only the gourd uses the impactor's
    /// diameter. It is never more than the intact pipe's.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    public static double PlasticModulus(DentShape shape, PipeSection pipe, double dent, double impactorDiameter)
    {
        pipe.Check();
        Require.That(Enum.IsDefined(shape), nameof(shape), "a DentShape");
        Require.That(dent >= 0 && dent <= pipe.Bore, nameof(dent), "from 0 to the pipe's bore");
        Require.Positive(impactorDiameter);
        return Modulus(shape, pipe, dent, impactorDiameter);
    }

    /// <summary>
    /// All shapes but the ellipse are thin-wall formulas that start from D²t, which is more than the intact pipe's Z.
    /// A shallow dent in a thick wall would so add strength.
    /// </summary>
    internal static double Modulus(DentShape shape, PipeSection pipe, double dent, double impactorDiameter) =>
        Math.Min(pipe.PlasticModulus, ModulusOfShape(shape, pipe, dent, impactorDiameter));

    internal static double ModulusOfShape(DentShape shape, PipeSection pipe, double dent, double impactorDiameter)
    {
        var (d, t) = pipe;
        return shape switch
        {
            DentShape.Ellipse => Ellipse.Modulus(pipe, dent),
            DentShape.HalfMoon => d * d * t * HalfMoon.ByRootOfDent.At(Math.Sqrt(dent / d)),
            DentShape.CutCircle => d * d * t * CutCircle(dent / d, dent / t),
            _ => d * d * t * Gourd.Modulus(dent / d, impactorDiameter / d / 2),
        };
    }

    /// <summary>Eq. 7, with 16/9 under the root where the paper prints 9/16.</summary>
    private static double CutCircle(double overDiameter, double overThickness)
    {
        // √(w² + 1) − w is written as its reciprocal form, which keeps its digits in a thin wall.
        var w = 4 * overThickness / 3;
        var gamma = Math.Sqrt(overDiameter) * (1 - 1 / (Math.Sqrt(w * w + 1) + w));
        return Math.Max(0, Math.Cos(gamma) - gamma);
    }

    /// <summary>Eq. 8 for D = t = 1. The dent grows as (π − φ0)², so the table is smooth in its square root.</summary>
    private static class HalfMoon
    {
        public static readonly CubicTable ByRootOfDent = new(root => root is 0 or 1 ? 1 - root : Modulus(root * root));

        private static double Modulus(double dent)
        {
            var phi = Brent.FindRoot(
                angle => Radius(angle) * (1 - Math.Cos(angle)) - (1 - dent),
                1e-6,
                Math.PI,
                1e-14,
                200
            );
            var psi = (phi + Math.Sin(phi)) / 2;
            return 2 * Radius(phi) * Radius(phi) * (2 * Math.Sin(psi) - Math.Sin(phi) * (1 + Math.Cos(phi)));
        }

        private static double Radius(double phi) => Math.PI / (2 * (phi + Math.Sin(phi)));
    }
}

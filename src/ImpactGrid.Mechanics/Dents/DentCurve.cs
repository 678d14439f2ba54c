using ImpactGrid.Mechanics.Numerics;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>Which constants K and β the dent law has.</summary>
public enum DentLaw
{
    /// <summary>β = 0.8, and K grows with the impactor's size. Fitted to round impactors and D/t ≤ 40.</summary>
    Hoshikawa,

    /// <summary>β = 0.5 and K = 150, the usual value, which Hoshikawa et al. do not give.</summary>
    Ellinas,
}

/// <summary>The load that dents a pipe: P = ¼ K σ t² (δ/D)^β. Hoshikawa et al., eq. 2.</summary>
public readonly struct DentCurve
{
    private readonly double diameter;

    /// <summary>The load at δ = D.</summary>
    private readonly double scale;

    internal DentCurve(DentLaw law, PipeSection pipe, double impactorDiameter, double stress)
    {
        (Law, diameter, Stress) = (law, pipe.Diameter, stress);

        // K jumps at 3.5 D, so rounding must not decide on which side an impactor of just that size falls.
        var size = impactorDiameter / diameter;
        K =
            law == DentLaw.Ellinas ? 150
            : size > 3.5 + 1e-12 ? 185
            : 161 * Math.Pow(size, 0.11);
        scale = K * stress * pipe.Thickness * pipe.Thickness / 4;
    }

    /// <summary>The constant K.</summary>
    public double K { get; }

    /// <summary>The exponent β.</summary>
    public double Beta => Law == DentLaw.Ellinas ? 0.5 : 0.8;

    /// <summary>The dynamic yield stress, in Pa.</summary>
    public double Stress { get; }

    internal DentLaw Law { get; }

    /// <summary>The load in N that makes a dent of this depth in m.</summary>
    public double LoadAt(double dent) => scale * Math.Pow(dent / diameter, Beta);

    /// <summary>The energy in J that a dent of this depth in m has absorbed. Eq. 23.</summary>
    public double EnergyAt(double dent) => LoadAt(dent) * dent / (1 + Beta);

    internal double DentAtEnergy(double energy) =>
        diameter * Math.Pow(energy * (1 + Beta) / (scale * diameter), 1 / (1 + Beta));

    /// <summary>
    /// Eq. 2 solved for the dent. This is the inner loop of a case, so the powers 1/β, which are 2 and 5/4, are taken
    /// without <see cref="Math.Pow"/>, and a reciprocal stands in for the slower division.
    /// </summary>
    internal double DentAtLoad(double load)
    {
        var share = load * (1 / scale);
        return diameter * share * (Law == DentLaw.Ellinas ? share : Math.Sqrt(Math.Sqrt(share)));
    }

    /// <summary>Where this curve meets a member's collapse load as a function of the dent. Eq. 6.</summary>
    internal LimitDent Meet<T>(T collapseLoad, double deepest, double tolerance)
        where T : struct, IFunction, allows ref struct
    {
        // The unknown is the load, in which the equation is nearly linear. A dent never adds strength, so the root is
        // at most the undented collapse load.
        var excess = new Excess<T>(this, collapseLoad, deepest);
        var undented = collapseLoad.At(0);
        var high = undented;
        var atHigh = DentAtLoad(high) < deepest ? excess.At(high) : -1;
        if (atHigh < 0)
        {
            var flattened = collapseLoad.At(deepest);
            high = LoadAt(deepest);
            atHigh = high - flattened;
            if (atHigh < 0)
            {
                return new LimitDent(deepest, flattened, EnergyAt(deepest), IsRoot: false);
            }
        }

        var load = BracketedRoot.Find(ref excess, 0, -undented, high, atHigh, tolerance);
        var dent = Math.Min(deepest, DentAtLoad(load));
        return new LimitDent(dent, load, load * dent / (1 + Beta), IsRoot: true);
    }

    private ref struct Excess<T>(DentCurve curve, T collapseLoad, double deepest) : IFunction
        where T : struct, IFunction, allows ref struct
    {
        private T collapseLoad = collapseLoad;

        public double At(double x) => x - collapseLoad.At(Math.Min(deepest, curve.DentAtLoad(x)));
    }
}

/// <summary>
/// The dent at which the whole member starts to move, with the collapse load there and the energy of the dent.
/// </summary>
internal readonly record struct LimitDent(double Depth, double Load, double Energy, bool IsRoot);

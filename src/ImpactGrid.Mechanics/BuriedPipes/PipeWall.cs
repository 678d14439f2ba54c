namespace ImpactGrid.Mechanics.BuriedPipes;

/// <summary>
/// A unit length of a steel pipe's wall, as fibers that are bilinear with kinematic hardening. Mori and Sato, eqs. 1 to
/// 5 and Table 1. Following every fiber covers all 25 of their stress patterns, and needs none of their approximation
/// for the energy in unloading.
/// </summary>
public sealed record PipeWall
{
    /// <summary>The paper's fastest tension test, in 1/s. A faster fiber gets the yield stress of this rate.</summary>
    public const double MaxStrainRate = 11;

    /// <summary>The most fibers that a wall can have.</summary>
    public const int MaxFibers = 1001;

    /// <summary>t, in m.</summary>
    public required double Thickness
    {
        get;
        init => field = Checked.Positive(value, nameof(Thickness));
    }

    /// <summary>E, in Pa.</summary>
    public required double YoungsModulus
    {
        get;
        init => field = Checked.Positive(value, nameof(YoungsModulus));
    }

    /// <summary>σy under a static load, in Pa.</summary>
    public required double YieldStress
    {
        get;
        init => field = Checked.Positive(value, nameof(YieldStress));
    }

    /// <summary>μ, the slope after yield over E.</summary>
    public double HardeningRatio
    {
        get;
        init => field = Checked.That(value, value is >= 0 and < 1, "at least 0 and below 1", nameof(HardeningRatio));
    } = 0.003;

    /// <summary>Whether a fiber's yield stress rises with its strain rate.</summary>
    public bool RateDependent { get; init; } = true;

    /// <summary>How many fibers lie through the wall. Simpson's rule needs an odd number.</summary>
    public int Fibers
    {
        get;
        init =>
            field = Checked.That(
                value,
                value is >= 3 and <= MaxFibers && value % 2 == 1,
                "odd, from 3 to 1001",
                nameof(Fibers)
            );
    } = 101;

    /// <summary>εy.</summary>
    public double YieldStrain => YieldStress / YoungsModulus;

    /// <summary>Ny, in N/m.</summary>
    public double YieldForce => Thickness * YieldStress;

    /// <summary>Mp, in N·m/m.</summary>
    public double PlasticMoment => Thickness * Thickness * YieldStress / 4;

    /// <summary>Uy, the energy at first yield in pure bending, in J/m².</summary>
    public double YieldEnergy => YieldStress * YieldStrain * Thickness / 6;

    /// <summary>
    /// The dynamic yield stress over the static one at a strain rate in 1/s: the mean of eqs. 1a and 1b, and at least
    /// 1.
    /// </summary>
    public static double YieldFactor(double strainRate)
    {
        var decades = Math.Log10(Math.Min(Math.Abs(strainRate), MaxStrainRate));
        var upper = double.Exp10(0.4623 * decades - 0.2234) + 0.9860;
        var lower = 1.133 + 0.03423 * decades;
        return Math.Max(1, (upper + lower) / 2);
    }

    /// <summary>Takes every fiber through the history, with the strain linear between the faces.</summary>
    public WallResponse Follow(StrainHistory history, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(history);
        var count = history.Times.Count;
        var (axial, moment, energy) = (new double[count], new double[count], new double[count]);
        var maxRate = 0.0;
        var fibers = new FiberStack(this);
        for (var i = 1; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var interval = history.Times[i] - history.Times[i - 1];
            (axial[i], moment[i], energy[i]) = fibers.StrainTo(
                history.Inner[i] - history.Inner[0],
                history.Outer[i] - history.Outer[0],
                interval
            );
            var change = Math.Max(
                Math.Abs(history.Inner[i] - history.Inner[i - 1]),
                Math.Abs(history.Outer[i] - history.Outer[i - 1])
            );
            maxRate = Math.Max(maxRate, change / interval);
        }

        return new WallResponse(history.Times, axial, moment, energy, maxRate);
    }
}

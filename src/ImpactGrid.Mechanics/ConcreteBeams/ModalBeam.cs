namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>
/// A simply supported elastic beam under a short pulse, as a sum of its modes. Ueda and Kojima (1982), eqs. 4 to 15.
/// </summary>
public sealed record ModalBeam
{
    /// <summary>The most modes that can be summed.</summary>
    public const int MaxModes = 50;

    /// <summary>l, in m.</summary>
    public required double Span
    {
        get;
        init => field = Checked.Positive(value, nameof(Span));
    }

    /// <summary>EI, in N·m².</summary>
    public required double FlexuralRigidity
    {
        get;
        init => field = Checked.Positive(value, nameof(FlexuralRigidity));
    }

    /// <summary>μ, in kg/m.</summary>
    public required double MassPerLength
    {
        get;
        init => field = Checked.Positive(value, nameof(MassPerLength));
    }

    /// <summary>h, the same in every mode: from 0 up to but not including 1.</summary>
    public double DampingRatio
    {
        get;
        init => field = Checked.That(value, value is >= 0 and < 1, "at least 0 and below 1", nameof(DampingRatio));
    } = 0.05;

    /// <summary>How many modes are summed, from the first.</summary>
    public int Modes
    {
        get;
        init => field = Checked.That(value, value is >= 1 and <= MaxModes, "from 1 to 50", nameof(Modes));
    } = 1;

    /// <summary>p, the load's distance from a support as a share of the span.</summary>
    public double LoadPosition
    {
        get;
        init => field = Checked.That(value, value is > 0 and < 1, "between 0 and 1", nameof(LoadPosition));
    } = 0.5;

    /// <summary>ω1, in rad/s (eq. 10).</summary>
    public double AngularFrequency => Math.PI * Math.PI / (Span * Span) * Math.Sqrt(FlexuralRigidity / MassPerLength);

    /// <summary>T1, in s (eq. 37).</summary>
    public double Period => Math.Tau / AngularFrequency;

    /// <summary>The mass of each mode, in kg (eq. 7).</summary>
    public double ModalMass => MassPerLength * Span / 2;

    /// <summary>k1, in N/m (eq. 8).</summary>
    public double ModalStiffness => ModalMass * AngularFrequency * AngularFrequency;

    /// <summary>Finds the largest deflection, moment and shear over the pulse and two periods after it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The momentum is negative, or the duration is not positive.
    /// </exception>
    /// <exception cref="ArithmeticException">
    /// The beam swings too many times within the pulse for its peak to be found, or a result overflows.
    /// </exception>
    public BeamResponse Respond(Pulse pulse)
    {
        var motion = new BeamMotion(this, pulse);
        var deflection = motion.MaxDeflection();

        // One mode never swings up as far as it went down, so its deflection gives the other two peaks.
        var (curvature, curvatureSlope) =
            Modes == 1
                ? (deflection / double.SinPi(LoadPosition), deflection / double.SinPi(LoadPosition))
                : (motion.MaxAlongSpan(derivative: 2), motion.MaxAlongSpan(derivative: 3));
        var wave = Math.PI / Span;
        return new BeamResponse(
            deflection,
            EquivalentLoad(deflection),
            EquivalentMoment(deflection),
            MaxMoment: Checked.Result(FlexuralRigidity * wave * wave * curvature),
            MaxShear: Checked.Result(FlexuralRigidity * wave * wave * wave * curvatureSlope)
        );
    }

    /// <summary>The state at evenly spaced times over the pulse, and again over two periods after it.</summary>
    public IReadOnlyList<BeamState> History(Pulse pulse) => new BeamMotion(this, pulse).History();

    internal double EquivalentMoment(double deflection) =>
        EquivalentLoad(deflection) * Span * LoadPosition * (1 - LoadPosition);

    // Eq. 44. The first mode's stiffness at the load is k1 / sin²(πp).
    private double EquivalentLoad(double deflection) =>
        Checked.Result(ModalStiffness * deflection / Math.Pow(double.SinPi(LoadPosition), 2));
}

/// <summary>The peaks of a beam's motion.</summary>
/// <param name="MaxDeflection">Downward under the load, in m (eq. 13).</param>
/// <param name="EquivalentStaticLoad">The static load that deflects the first mode as far, in N (eq. 44).</param>
/// <param name="EquivalentMoment">The moment under that static load, in N·m.</param>
/// <param name="MaxMoment">Of either sign, anywhere on the span, in N·m (eq. 14).</param>
/// <param name="MaxShear">Of either sign, anywhere on the span, in N (eq. 15).</param>
public readonly record struct BeamResponse(
    double MaxDeflection,
    double EquivalentStaticLoad,
    double EquivalentMoment,
    double MaxMoment,
    double MaxShear
);

/// <summary>A beam at one instant.</summary>
/// <param name="Time">From the start of the pulse, in s.</param>
/// <param name="Deflection">Downward under the load, in m.</param>
/// <param name="Moment">Sagging under the load, in N·m.</param>
/// <param name="Shear">At the support nearer to the load, in N.</param>
public readonly record struct BeamState(double Time, double Deflection, double Moment, double Shear);

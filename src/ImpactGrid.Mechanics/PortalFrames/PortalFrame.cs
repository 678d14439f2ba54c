namespace ImpactGrid.Mechanics.PortalFrames;

/// <summary>Which yield force a frame has.</summary>
public enum FrameStrength
{
    /// <summary>The force where the two lines of eq. 7 meet.</summary>
    Continuous,

    /// <summary>The paper's c·4M0/h, which is too high whenever β is negative.</summary>
    AsPrinted,
}

/// <summary>
/// A rigid beam on two rectangular columns, whose base is suddenly set moving. Wakabayashi, Nonaka, Shibata and Komura,
/// eqs. 1 to 14.
/// </summary>
public sealed record PortalFrame
{
    private const double Gravity = 9.80665;

    /// <summary>The columns' material.</summary>
    public required FrameMaterial Material
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Material));
    }

    /// <summary>h, in m.</summary>
    public required double ColumnHeight
    {
        get;
        init => field = Checked.Positive(value, nameof(ColumnHeight));
    }

    /// <summary>B, across the sway, in m.</summary>
    public required double ColumnWidth
    {
        get;
        init => field = Checked.Positive(value, nameof(ColumnWidth));
    }

    /// <summary>D, in the direction of the sway, in m.</summary>
    public required double ColumnDepth
    {
        get;
        init => field = Checked.Positive(value, nameof(ColumnDepth));
    }

    /// <summary>In kg.</summary>
    public required double BeamMass
    {
        get;
        init => field = Checked.Positive(value, nameof(BeamMass));
    }

    /// <summary>In kg. The ground's is infinite.</summary>
    public double BaseMass
    {
        get;
        init => field = Checked.That(value, value > 0, "above 0", nameof(BaseMass));
    } = double.PositiveInfinity;

    /// <summary>Which yield force is used.</summary>
    public FrameStrength Strength
    {
        get;
        init => field = Checked.That(value, Enum.IsDefined(value), "one of the named values", nameof(Strength));
    }

    /// <summary>W1, in N.</summary>
    public double BeamWeight => BeamMass * Gravity;

    /// <summary>m, the mass in eq. 6, in kg.</summary>
    public double ReducedMass => BeamMass / (1 + BeamMass / BaseMass);

    /// <summary>M0 of one column, in N·m.</summary>
    public double PlasticMoment => Material.YieldStress * ColumnWidth * ColumnDepth * ColumnDepth / 4;

    /// <summary>x0 = M0 h² / (6EI), in m.</summary>
    public double ReferenceSway =>
        Material.YieldStress / Material.YoungsModulus * ColumnHeight * ColumnHeight / (2 * ColumnDepth);

    /// <summary>K, less the overturning effect of the beam's weight, in N/m (eq. 7a).</summary>
    public double Stiffness => Material.ElasticSlope * MechanismForce / ReferenceSway - BeamWeight / ColumnHeight;

    /// <summary>β, the slope after yield over K (eq. 7b).</summary>
    public double PostYieldRatio =>
        (Material.PlasticSlope * MechanismForce / ReferenceSway - BeamWeight / ColumnHeight) / Stiffness;

    /// <summary>H0, in N.</summary>
    public double YieldForce =>
        Material.PlasticIntercept * MechanismForce / (Strength == FrameStrength.Continuous ? 1 - PostYieldRatio : 1);

    /// <summary>The base speed above which the columns yield, in m/s.</summary>
    public double YieldVelocity => YieldForce / Math.Sqrt(Stiffness * ReducedMass);

    /// <summary>The base speed from which the frame falls over, in m/s. Null for β ≥ 0, where it never does.</summary>
    public double? OverturningVelocity =>
        PostYieldRatio is < 0 and var beta ? YieldVelocity * Math.Sqrt((beta - 1) / beta) : null;

    /// <summary>
    /// Why the frame cannot be analyzed, or null. The methods throw <see cref="InvalidOperationException"/> with it.
    /// </summary>
    public string? Impossibility =>
        Material.PlasticSlope >= Material.ElasticSlope ? "the plastic slope must be less than the elastic slope"
        : Stiffness <= 0 ? "the frame cannot stand: the beam's weight leaves it no sway stiffness"
        : !double.IsNormal(YieldVelocity) ? "the frame's sizes are too extreme to compute with"
        : null;

    internal double MechanismForce => 4 * PlasticMoment / ColumnHeight;

    /// <summary>What a sudden speed of the base, in m/s, does to the frame (eqs. 10 to 13).</summary>
    public FrameResponse Shock(double velocity)
    {
        RequirePossible();
        var speedRatio = Checked.NotNegative(velocity, nameof(velocity)) / YieldVelocity;
        var (beta, yieldSway) = (PostYieldRatio, YieldForce / Stiffness);
        var rigidPlastic = Checked.Result(ReducedMass * velocity * velocity / (2 * YieldForce));
        var excess = Checked.Result(speedRatio * speedRatio - 1);
        var share = velocity / OverturningVelocity;
        if (excess <= 0)
        {
            return new FrameResponse(
                FrameOutcome.Elastic,
                speedRatio * yieldSway,
                0,
                rigidPlastic,
                share,
                beta < 0 ? 0 : null
            );
        }

        if (share >= 1)
        {
            return new FrameResponse(FrameOutcome.Overturned, null, null, rigidPlastic, share, null);
        }

        var plastic = yieldSway * excess / (Math.Sqrt(Math.Max(0, 1 + beta * excess)) + 1);
        return new FrameResponse(
            FrameOutcome.Plastic,
            yieldSway + plastic,
            (1 - beta) * plastic,
            rigidPlastic,
            share,
            beta < 0 ? -beta * plastic / yieldSway : null
        );
    }

    /// <summary>The force that the bilinear fit needs to push the frame to a sway in m, in N (eq. 7).</summary>
    public double BilinearForce(double sway)
    {
        RequirePossible();
        return Math.Min(
            Stiffness * Checked.NotNegative(sway, nameof(sway)),
            YieldForce + PostYieldRatio * (Stiffness * sway - YieldForce)
        );
    }

    /// <summary>
    /// The force that the columns' own moment-curvature relation needs for the same, in N (eqs. 1 to 4).
    /// </summary>
    public double StaticForce(double sway) =>
        MechanismForce * ColumnBending.EndMoment(Material, Checked.NotNegative(sway, nameof(sway)) / ReferenceSway)
        - BeamWeight * sway / ColumnHeight;

    /// <summary>
    /// Eq. 6 integrated step by step: up to the peak and two swings more, or until an overturning frame has no
    /// restoring force left.
    /// </summary>
    public IReadOnlyList<FrameState> History(double velocity) =>
        FrameMotion.Integrate(this, velocity, Shock(velocity).Outcome);

    private void RequirePossible()
    {
        if (Impossibility is { } reason)
        {
            throw new InvalidOperationException(reason);
        }
    }
}

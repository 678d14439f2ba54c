namespace ImpactGrid.Mechanics.Dents;

/// <summary>
/// How a member stops an impactor, after Hoshikawa et al.: the pipe dents up to the limit dent, and then the
/// member moves at its collapse load. Lengths are in m, loads in N, energies in J and times in s.
/// </summary>
public readonly struct ImpactResponse
{
    private readonly Impactor impactor;
    private readonly LimitDent limit;
    private readonly double allowedDent;

    internal ImpactResponse(
        Impactor impactor,
        DentCurve curve,
        LimitDent limit,
        double bendingStress,
        double allowedDent,
        double allowedDisplacement
    )
    {
        this.impactor = impactor;
        this.limit = limit;
        DentCurve = curve;
        BendingStress = bendingStress;
        AllowedDisplacement = allowedDisplacement;
        this.allowedDent = allowedDent;
        var energy = impactor.Energy;
        var left = Math.Max(0, energy - limit.Energy);
        Dent = left > 0 ? limit.Depth : Math.Min(limit.Depth, curve.DentAtEnergy(energy));
        MemberDisplacement = left / limit.Load;
        if (energy > 0)
        {
            var speedLeft = Math.Sqrt(left / energy);
            DentTime = Dent / impactor.Velocity * DentingTime.Factor(curve.Law, speedLeft);
            ResponseTime = DentTime + impactor.Mass * impactor.Velocity * speedLeft / limit.Load;
        }

        DentGoverns = limit.Depth > allowedDent;
        EnergyCapacity = DentGoverns ? curve.EnergyAt(allowedDent) : limit.Energy + limit.Load * allowedDisplacement;
        Utilization = energy / EnergyCapacity;

        // A sum is finite only if every term is, so one check serves for all.
        Require.FiniteResult(
            TotalDisplacement + ResponseTime + EnergyCapacity + Utilization + CollapseLoad + LimitEnergy
        );
    }

    /// <summary>The dent law of this case.</summary>
    public DentCurve DentCurve { get; }

    /// <summary>The dynamic yield stress in the collapse load, in Pa.</summary>
    public double BendingStress { get; }

    /// <summary>δ0, the dent at which the member starts to move. Eq. 6.</summary>
    public double LimitDent => limit.Depth;

    /// <summary>The energy that the limit dent absorbs.</summary>
    public double LimitEnergy => limit.Energy;

    /// <summary>The dent load never reaches the collapse load, so the limit dent is the whole bore.</summary>
    public bool FlattensFirst => !limit.IsRoot;

    /// <summary>The member's collapse load at the limit dent.</summary>
    public double CollapseLoad => limit.Load;

    /// <summary>The dent that this impactor leaves.</summary>
    public double Dent { get; }

    /// <summary>How far the beam or arch moves under the load. Eq. 13.</summary>
    public double MemberDisplacement { get; }

    /// <summary>How far the impactor travels. Eq. 14.</summary>
    public double TotalDisplacement => Dent + MemberDisplacement;

    /// <summary>The time until the dent stops growing.</summary>
    public double DentTime { get; }

    /// <summary>The time until the impactor rests. Appendix II.</summary>
    public double ResponseTime { get; }

    /// <summary>The member displacement at which a hinge has turned as far as allowed.</summary>
    public double AllowedDisplacement { get; }

    /// <summary>The dent passes its limit before the member moves, and so sets the capacity.</summary>
    public bool DentGoverns { get; }

    /// <summary>The energy that the member absorbs within its damage limits.</summary>
    public double EnergyCapacity { get; }

    /// <summary>The impactor's energy over the capacity.</summary>
    public double Utilization { get; }

    /// <summary>The load after the impactor has traveled this far.</summary>
    public double LoadAt(double displacement) =>
        displacement <= LimitDent ? DentCurve.LoadAt(displacement) : CollapseLoad;

    /// <summary>
    /// The impactor's speed in m/s after it has traveled this far, from 0 to <see cref="TotalDisplacement"/>.
    /// </summary>
    public double VelocityAt(double displacement)
    {
        Require.That(
            displacement >= 0 && displacement <= TotalDisplacement,
            nameof(displacement),
            "from 0 to the total displacement"
        );
        var absorbed =
            displacement <= LimitDent
                ? DentCurve.EnergyAt(displacement)
                : LimitEnergy + CollapseLoad * (displacement - LimitDent);
        return displacement == TotalDisplacement
            ? 0
            : Math.Sqrt(2 * Math.Max(0, impactor.Energy - absorbed) / impactor.Mass);
    }

    /// <summary>
    /// The time at which the impactor has traveled this far, from 0 to <see cref="TotalDisplacement"/>.
    /// </summary>
    public double TimeAt(double displacement)
    {
        var velocity = VelocityAt(displacement);
        if (displacement == 0)
        {
            return 0;
        }

        return displacement <= Dent
            ? displacement / impactor.Velocity * DentingTime.Factor(DentCurve.Law, velocity / impactor.Velocity)
            : ResponseTime - impactor.Mass * velocity / CollapseLoad;
    }

    /// <summary>
    /// The same member under another impactor of the same diameter. The limit dent does not depend on mass or speed.
    /// </summary>
    public ImpactResponse Under(Impactor other)
    {
        other.Check();
        return new ImpactResponse(other, DentCurve, limit, BendingStress, allowedDent, AllowedDisplacement);
    }
}

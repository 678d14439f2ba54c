namespace ImpactGrid.Mechanics.BuriedPipes;

/// <summary>
/// The forces in a pipe's wall at one station, and the energy that it has absorbed, at each time of a history.
/// </summary>
public sealed class WallResponse
{
    internal WallResponse(
        IReadOnlyList<double> times,
        double[] axial,
        double[] moment,
        double[] energy,
        double maxStrainRate
    )
    {
        Times = times;
        AxialRatios = axial;
        MomentRatios = moment;
        EnergyRatios = energy;
        MaxStrainRate = maxStrainRate;
        var hingeLost = false;
        for (var i = 0; i < times.Count; i++)
        {
            MaxAxialRatio = Math.Max(MaxAxialRatio, Math.Abs(axial[i]));
            MaxMomentRatio = Math.Max(MaxMomentRatio, Math.Abs(moment[i]));
            MaxEnergyRatio = Math.Max(MaxEnergyRatio, energy[i]);
            hingeLost |=
                MaxMomentRatio >= 0.95 && Math.Abs(moment[i]) < MaxMomentRatio / 2 && Math.Abs(axial[i]) >= 0.5;
        }

        if (hingeLost)
        {
            var at = Array.FindIndex(energy, absorbed => absorbed >= 0.98 * MaxEnergyRatio);
            Limit = new UltimateLimit(times[at], energy[at]);
        }
    }

    /// <summary>In s.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>N/Ny, positive in tension.</summary>
    public IReadOnlyList<double> AxialRatios { get; }

    /// <summary>M/Mp, positive when it stretches the inner face.</summary>
    public IReadOnlyList<double> MomentRatios { get; }

    /// <summary>U/Uy.</summary>
    public IReadOnlyList<double> EnergyRatios { get; }

    /// <summary>The largest |N|/Ny.</summary>
    public double MaxAxialRatio { get; }

    /// <summary>The largest |M|/Mp.</summary>
    public double MaxMomentRatio { get; }

    /// <summary>The largest U/Uy.</summary>
    public double MaxEnergyRatio { get; }

    /// <summary>The fastest that either face strained, in 1/s.</summary>
    public double MaxStrainRate { get; }

    /// <summary>
    /// Null unless |M|/Mp has been at least 0.95 and has then fallen under half its peak while |N|/Ny was at least 0.5.
    /// </summary>
    public UltimateLimit? Limit { get; }
}

/// <summary>The point at which a wall that turned from bending to axial yield stopped absorbing energy.</summary>
/// <param name="Time">Of the first sample at which U is 98% of its largest value, in s.</param>
/// <param name="EnergyRatio">U/Uy at that sample.</param>
public readonly record struct UltimateLimit(double Time, double EnergyRatio);

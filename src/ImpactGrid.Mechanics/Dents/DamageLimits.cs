using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>The damage at which a member's energy capacity is used up. Set both to your own design code.</summary>
/// <param name="DentLimit">The deepest allowed dent, as a share of the diameter.</param>
/// <param name="RotationConstant">A hinge may turn by this over D/t, in radians.</param>
public readonly record struct DamageLimits(double DentLimit, double RotationConstant)
{
    /// <summary>
    /// 0.4 and 1.355. They come from none of the papers and were not checked against a design manual.
    /// </summary>
    public static DamageLimits Default => new(0.4, 1.355);

    /// <summary>The allowed hinge rotation, in radians.</summary>
    public double AllowedRotation(PipeSection pipe) => RotationConstant * pipe.Thickness / pipe.Diameter;

    internal void Check()
    {
        Require.That(DentLimit is > 0 and <= 1, nameof(DentLimit), "above 0 and at most 1");
        Require.Positive(RotationConstant);
    }
}

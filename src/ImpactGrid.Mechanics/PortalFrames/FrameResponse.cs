namespace ImpactGrid.Mechanics.PortalFrames;

/// <summary>How a frame ends after a shock.</summary>
public enum FrameOutcome
{
    /// <summary>It swings back to where it was.</summary>
    Elastic,

    /// <summary>It stands with a permanent sway.</summary>
    Plastic,

    /// <summary>The beam's weight pulls it over.</summary>
    Overturned,
}

/// <summary>What a shock does to a frame. Displacements are the beam's, relative to the base, in m.</summary>
/// <param name="Outcome">How it ends.</param>
/// <param name="MaxDisplacement">Null when overturned.</param>
/// <param name="ResidualDisplacement">δ (eq. 12). Null when overturned.</param>
/// <param name="RigidPlasticDisplacement">
/// δ*, which leaves out elasticity, hardening and the beam's weight (eq. 11).
/// </param>
/// <param name="VelocityRatio">V̄0, the speed over the overturning speed. Null for β ≥ 0.</param>
/// <param name="DisplacementRatio">
/// δ̄, the residual displacement over that at which the frame falls (eq. 13). Null for β ≥ 0 and when overturned.
/// </param>
public readonly record struct FrameResponse(
    FrameOutcome Outcome,
    double? MaxDisplacement,
    double? ResidualDisplacement,
    double RigidPlasticDisplacement,
    double? VelocityRatio,
    double? DisplacementRatio
);

/// <summary>A frame at one instant.</summary>
/// <param name="Time">From the shock, in s.</param>
/// <param name="Displacement">The sway, in m.</param>
/// <param name="Velocity">Its rate, in m/s.</param>
/// <param name="Force">The restoring force H, in N.</param>
public readonly record struct FrameState(double Time, double Displacement, double Velocity, double Force);

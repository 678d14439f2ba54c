namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>How the force of a blow varies in time.</summary>
public enum PulseShape
{
    /// <summary>All the momentum arrives at once (eq. 28).</summary>
    Impulse,

    /// <summary>Half a sine wave (eq. 19).</summary>
    HalfSine,

    /// <summary>A symmetric triangle (eq. 23).</summary>
    Triangle,

    /// <summary>A constant force.</summary>
    Rectangle,
}

/// <summary>A blow that hands over the whole momentum of the impactor.</summary>
/// <param name="Momentum">The impactor's mass times its speed, in N·s.</param>
/// <param name="Shape">How the force varies in time.</param>
/// <param name="Duration">τ, in s. An impulse does not use it.</param>
public readonly record struct Pulse(double Momentum, PulseShape Shape = PulseShape.Impulse, double Duration = 1e-3)
{
    /// <summary>In N (eq. 33). An impulse has none.</summary>
    public double? PeakForce =>
        Shape switch
        {
            PulseShape.Impulse => null,
            PulseShape.HalfSine => Math.PI / 2 * Momentum / Duration,
            PulseShape.Triangle => 2 * Momentum / Duration,
            PulseShape.Rectangle => Momentum / Duration,
            _ => throw new InvalidOperationException($"{Shape} is not a pulse shape."),
        };
}

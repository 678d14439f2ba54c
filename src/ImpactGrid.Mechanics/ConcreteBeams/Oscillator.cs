using System.Numerics;

namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>A stretch of time in which the force is Level + Slope·t + Swing·sin(πt/Length).</summary>
internal readonly record struct Stretch(double Length, double Level = 0, double Slope = 0, double Swing = 0);

/// <summary>
/// One mode of unit mass during one stretch: eq. 12 in closed form. With λ = −hω + iω√(1 − h²) and z = ∫F(s) exp(λ(t −
/// s)) ds, the displacement is Im z / Im λ. In this form resonance is no special case, as it is in eq. 20.
/// </summary>
internal readonly struct Oscillator
{
    private readonly Complex lambda;
    private readonly Complex start;
    private readonly Stretch stretch;

    // The acceleration is a dying free part plus a steady part at the force's frequency. These are their amplitudes.
    private readonly double free;
    private readonly double steady;

    // A bound on the acceleration that stays finite at resonance and near critical damping, where those do not.
    private readonly double overall;

    private Oscillator(Complex lambda, Complex start, Stretch stretch)
    {
        (this.lambda, this.start, this.stretch) = (lambda, start, stretch);
        var turn = new Complex(0, Math.PI / stretch.Length);
        var second = lambda * (lambda * start + stretch.Level) + stretch.Slope + stretch.Swing * turn.Imaginary;
        var drive = stretch.Swing * turn.Imaginary * turn.Imaginary;
        var detuning = (lambda - turn) * (lambda + turn);
        overall =
            Math.Abs(second.Imaginary) / lambda.Imaginary
            + (Math.Abs(second.Real) + drive * stretch.Length) / lambda.Magnitude;
        free = (drive == 0 ? second : second + drive * turn.Imaginary / detuning).Magnitude / lambda.Imaginary;
        steady = drive == 0 ? 0 : drive / detuning.Magnitude;
    }

    /// <param name="speed">What an impulse has given it at the start.</param>
    public static Oscillator Starting(double frequency, double damping, double speed, Stretch first) =>
        new(frequency * new Complex(-damping, Math.Sqrt((1 - damping) * (1 + damping))), speed, first);

    public Oscillator Then(Stretch next) => new(lambda, State(stretch.Length), next);

    /// <param name="time">From the start of the stretch.</param>
    public double Displacement(double time) => State(time).Imaginary / lambda.Imaginary;

    /// <summary>
    /// The most by which the displacement can leave the straight line between its values at two times.
    /// </summary>
    public double MaxDeparture(double from, double to)
    {
        var sag = (to - from) * (to - from) / 8;
        var squared = lambda.Real * lambda.Real + lambda.Imaginary * lambda.Imaginary;
        var split = Math.Min(sag, 2 / squared) * free * Math.Exp(lambda.Real * from) + sag * steady;
        return double.MinNumber(split, sag * overall);
    }

    /// <summary>Σ xᵏ/(k + order)!, which is (eˣ − 1)/x for order 1 and (eˣ − 1 − x)/x² for order 2.</summary>
    private static Complex Phi(Complex x, int order)
    {
        if (Math.Abs(x.Real) + Math.Abs(x.Imaginary) > 0.5)
        {
            var first = (Complex.Exp(x) - 1) / x;
            return order == 1 ? first : (first - 1) / x;
        }

        // Near zero the closed forms cancel.
        var sum = Complex.One;
        for (var k = 15; k > order; k--)
        {
            sum = 1 + sum * x * (1.0 / k);
        }

        return sum / order;
    }

    private Complex State(double t)
    {
        var z = start == 0 ? 0 : start * Complex.Exp(lambda * t);
        if (stretch.Level != 0)
        {
            z += stretch.Level * t * Phi(lambda * t, 1);
        }

        if (stretch.Slope != 0)
        {
            z += stretch.Slope * t * t * Phi(lambda * t, 2);
        }

        if (stretch.Swing != 0)
        {
            var angle = new Complex(0, Math.PI * t / stretch.Length);
            var turn = Complex.Exp(angle);
            z +=
                new Complex(0, -stretch.Swing * t / 2)
                * (turn * Phi(lambda * t - angle, 1) - Complex.Conjugate(turn) * Phi(lambda * t + angle, 1));
        }

        return z;
    }
}

namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>
/// The modes of a beam through a pulse and two periods after it. Time is measured as ω1·t and the momentum is 1, so
/// only their shapes matter here.
/// </summary>
internal sealed class BeamMotion
{
    // Below this even the highest mode cannot tell a pulse from an impulse; above the other, a double cannot place a
    // swing within the pulse.
    private const double Instant = 1e-9;
    private const double Longest = 1e12;

    private readonly ModalBeam beam;
    private readonly Stretch[] stretches;
    private readonly Oscillator[][] modes;
    private readonly double[] shares;
    private readonly double scale;

    public BeamMotion(ModalBeam beam, Pulse pulse)
    {
        Checked.NotNegative(pulse.Momentum, "pulse.Momentum");
        Checked.That(pulse.Shape, Enum.IsDefined(pulse.Shape), "one of the named shapes", "pulse.Shape");
        var length =
            pulse.Shape == PulseShape.Impulse
                ? 0
                : Checked.Positive(pulse.Duration, "pulse.Duration") * beam.AngularFrequency;
        if (!(length <= Longest))
        {
            throw new ArithmeticException(PeakSearch.TooManySwings);
        }

        this.beam = beam;
        scale = pulse.Momentum / (beam.ModalMass * beam.AngularFrequency);
        var after = new Stretch(2 * Math.Tau);
        stretches =
            length < Instant
                ? [after]
                : pulse.Shape switch
                {
                    PulseShape.HalfSine => [new(length, Swing: Math.PI / 2 / length), after],
                    PulseShape.Triangle =>
                    [
                        new(length / 2, Slope: 4 / (length * length)),
                        new(length / 2, 2 / length, -4 / (length * length)),
                        after,
                    ],
                    _ => [new(length, Level: 1 / length), after],
                };

        shares = new double[beam.Modes];
        modes = Array.ConvertAll(stretches, _ => new Oscillator[beam.Modes]);
        for (var n = 1; n <= beam.Modes; n++)
        {
            shares[n - 1] = double.SinPi(n * beam.LoadPosition);
            modes[0][n - 1] = Oscillator.Starting(n * n, beam.DampingRatio, length < Instant ? 1 : 0, stretches[0]);
            for (var part = 1; part < stretches.Length; part++)
            {
                modes[part][n - 1] = modes[part - 1][n - 1].Then(stretches[part]);
            }
        }
    }

    /// <summary>Eq. 13 under the load.</summary>
    public double MaxDeflection() => Peak(Array.ConvertAll(shares, share => share * share), terms => terms.Sum());

    /// <summary>
    /// The largest size of the sum in eq. 14 (derivative 2) or eq. 15 (derivative 3), over the span and over time.
    /// </summary>
    public double MaxAlongSpan(int derivative) =>
        Peak(
            [.. shares.Select((share, index) => share * Math.Pow(index + 1, derivative))],
            new SpanSeries(shares.Length, cosines: derivative == 3).MaxSize
        );

    public List<BeamState> History()
    {
        var (states, begin, wave) = (new List<BeamState>(), 0.0, Math.PI / beam.Span);
        foreach (var (part, stretch) in stretches.Index())
        {
            // Eight points to a swing of the highest mode, as far as a plot can show them.
            var points = (int)
                Math.Clamp(
                    8 * beam.Modes * beam.Modes * stretch.Length / Math.Tau,
                    part == stretches.Length - 1 ? 400 : 50,
                    5000
                );
            for (var point = part == 0 ? 0 : 1; point <= points; point++)
            {
                var (time, deflection, moment, shear) = (stretch.Length * point / points, 0.0, 0.0, 0.0);
                for (var n = 1; n <= beam.Modes; n++)
                {
                    var q = scale * shares[n - 1] * modes[part][n - 1].Displacement(time);
                    deflection += shares[n - 1] * q;
                    moment += beam.FlexuralRigidity * Math.Pow(n * wave, 2) * shares[n - 1] * q;
                    shear +=
                        beam.FlexuralRigidity
                        * Math.Pow(n * wave, 3)
                        * (beam.LoadPosition > 0.5 && n % 2 == 0 ? -q : q);
                }

                states.Add(new BeamState((begin + time) / beam.AngularFrequency, deflection, moment, shear));
            }

            begin += stretch.Length;
        }

        return states;
    }

    private double Peak(double[] weights, Func<double[], double> measure)
    {
        var search = new PeakSearch(weights, measure);
        foreach (var (part, stretch) in stretches.Index())
        {
            // Every mode's frequency is a multiple of the first, so without damping the motion under a steady force
            // repeats each period.
            var repeats = beam.DampingRatio == 0 && stretch is { Slope: 0, Swing: 0 };
            search.Include(modes[part], repeats ? Math.Min(stretch.Length, Math.Tau) : stretch.Length);
        }

        return scale * search.Run();
    }
}

namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>
/// The modes of a beam through a pulse and two periods after it. Time is measured as ω1·t and the momentum is 1, so
/// only their shapes matter here.
/// </summary>
internal sealed class BeamMotion
{
    /// <summary>Even the highest mode cannot tell a shorter pulse from an impulse.</summary>
    private const double Instant = 1e-9;

    /// <summary>In a longer pulse, a double has too few digits to place one swing.</summary>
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
        stretches = length < Instant ? [after] : [.. StretchesOf(pulse.Shape, length), after];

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
        List<BeamState> states = [];
        var begin = 0.0;
        foreach (var (part, stretch) in stretches.Index())
        {
            // Eight points to a swing of the highest mode, as far as a plot can show them.
            var wanted = 8 * beam.Modes * beam.Modes * stretch.Length / Math.Tau;
            var fewest = part == stretches.Length - 1 ? 400 : 50;
            var points = (int)Math.Clamp(wanted, fewest, 5000);

            // A stretch begins at the point where the one before it ended.
            for (var point = part == 0 ? 0 : 1; point <= points; point++)
            {
                states.Add(StateAt(modes[part], begin, stretch.Length * point / points));
            }

            begin += stretch.Length;
        }

        return states;
    }

    /// <summary>The force of a pulse of this length, scaled to a momentum of 1.</summary>
    private static Stretch[] StretchesOf(PulseShape shape, double length) =>
        shape switch
        {
            PulseShape.HalfSine => [new(length, Swing: Math.PI / 2 / length)],
            PulseShape.Triangle =>
            [
                new(length / 2, Slope: 4 / (length * length)),
                new(length / 2, Level: 2 / length, Slope: -4 / (length * length)),
            ],
            _ => [new(length, Level: 1 / length)],
        };

    /// <summary>Eqs. 13 to 15, at a time within the stretch that starts at <paramref name="begin"/>.</summary>
    private BeamState StateAt(Oscillator[] oscillators, double begin, double time)
    {
        var wave = Math.PI / beam.Span;
        var (deflection, moment, shear) = (0.0, 0.0, 0.0);
        for (var n = 1; n <= beam.Modes; n++)
        {
            var q = scale * shares[n - 1] * oscillators[n - 1].Displacement(time);
            deflection += shares[n - 1] * q;
            moment += beam.FlexuralRigidity * Math.Pow(n * wave, 2) * shares[n - 1] * q;

            // The shear is that at the nearer support. At the right one, the even modes have the other sign.
            var sign = beam.LoadPosition > 0.5 && n % 2 == 0 ? -1 : 1;
            shear += beam.FlexuralRigidity * Math.Pow(n * wave, 3) * (sign * q);
        }

        return new BeamState((begin + time) / beam.AngularFrequency, deflection, moment, shear);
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

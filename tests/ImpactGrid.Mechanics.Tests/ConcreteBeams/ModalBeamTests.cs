using ImpactGrid.Mechanics.ConcreteBeams;

namespace ImpactGrid.Mechanics.Tests.ConcreteBeams;

public class ModalBeamTests
{
    private static readonly ModalBeam Specimen = new()
    {
        Span = 1.1,
        FlexuralRigidity = 363e3,
        MassPerLength = 68.9,
    };

    [Theory]
    [InlineData(PulseShape.Impulse, 0.1, 0.05, 4, 0.3)]
    [InlineData(PulseShape.Impulse, 0.1, 0, 3, 0.5)]
    [InlineData(PulseShape.HalfSine, 0.1, 0.05, 5, 0.2)]
    [InlineData(PulseShape.HalfSine, 0.5, 0, 1, 0.7)]
    [InlineData(PulseShape.HalfSine, 0.125, 0, 3, 0.3)] // The second mode is at resonance.
    [InlineData(PulseShape.Triangle, 1.7, 0.02, 4, 0.85)]
    [InlineData(PulseShape.Triangle, 0.3, 0.9, 2, 0.4)]
    [InlineData(PulseShape.Rectangle, 2.3, 0, 3, 0.4)]
    [InlineData(PulseShape.Rectangle, 0.05, 0.2, 5, 0.5)]
    public void The_peaks_are_those_of_eq_11_integrated_step_by_step(
        PulseShape shape,
        double periods,
        double damping,
        int modes,
        double position
    )
    {
        var beam = Specimen with { DampingRatio = damping, Modes = modes, LoadPosition = position };
        var pulse = new Pulse(60, shape, periods * beam.Period);
        var (ours, stepped) = (beam.Respond(pulse), SteppedBeam.Peaks(beam, pulse));

        // The steps and the grid along the span miss a peak by up to about 3e-4.
        Assert.Equal(1, ours.MaxDeflection / stepped.Deflection, 1e-4);
        Assert.Equal(1, ours.MaxMoment / stepped.Moment, 5e-4);
        Assert.Equal(1, ours.MaxShear / stepped.Shear, 5e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-15)]
    [InlineData(-1e-11)]
    [InlineData(1e-8)]
    public void An_undamped_half_sine_is_amplified_by_half_pi_at_and_beside_resonance(double detuning)
    {
        var beam = Specimen with { DampingRatio = 0 };
        var pulse = new Pulse(60, PulseShape.HalfSine, beam.Period / 2 * (1 + detuning));
        Assert.Equal(Math.PI / 2, beam.Respond(pulse).EquivalentStaticLoad / pulse.PeakForce!.Value, 1e-7);
    }

    [Fact]
    public void Next_to_critical_damping_the_first_swing_is_one_eth_of_the_undamped_one()
    {
        double Peak(double damping) => (Specimen with { DampingRatio = damping }).Respond(new Pulse(60)).MaxDeflection;
        Assert.Equal(1 / Math.E, Peak(Math.BitDecrement(1)) / Peak(0), 1e-9);
    }

    [Fact]
    public void A_slow_pulse_on_many_modes_gives_the_static_deflection_and_moment()
    {
        var beam = Specimen with { Modes = 50, LoadPosition = 0.3 };
        var pulse = new Pulse(1e4, PulseShape.HalfSine, 1e4 * beam.Period);
        var (response, force, a, b) = (beam.Respond(pulse), pulse.PeakForce!.Value, 0.33, 0.77);
        Assert.Equal(1, response.MaxDeflection / (force * a * a * b * b / (3 * 363e3 * 1.1)), 1e-4);

        // The series for a corner loses about 1 / (π² N p (1 − p)), which is 1%.
        Assert.InRange(response.MaxMoment / (force * a * b / 1.1), 0.985, 1);
    }

    [Theory]
    [InlineData(PulseShape.HalfSine)]
    [InlineData(PulseShape.Triangle)]
    [InlineData(PulseShape.Rectangle)]
    public void Every_shape_tends_to_the_impulse_as_it_shortens(PulseShape shape)
    {
        var beam = Specimen with { Modes = 5 };
        foreach (var duration in new[] { 1e-8, 1e-11, 1e-300 })
        {
            Assert.Equal(
                1,
                beam.Respond(new Pulse(60, shape, duration)).MaxDeflection / beam.Respond(new Pulse(60)).MaxDeflection,
                1e-8
            );
        }
    }

    [Fact]
    public void Without_damping_the_strain_energy_at_the_peak_is_the_kinetic_energy_of_the_impulse()
    {
        foreach (var (wide, pulse) in Cases(1))
        {
            var beam = wide with { DampingRatio = 0, Modes = 1 };
            var response = beam.Respond(pulse with { Shape = PulseShape.Impulse });
            var kinetic =
                Math.Pow(pulse.Momentum * Math.Sin(Math.PI * beam.LoadPosition), 2) / (beam.MassPerLength * beam.Span);
            Assert.Equal(1, response.EquivalentStaticLoad * response.MaxDeflection / 2 / kinetic, 1e-9);
        }
    }

    [Fact]
    public void A_mirrored_load_gives_the_same_peaks()
    {
        foreach (var (beam, pulse) in Cases(2))
        {
            AssertScaled(
                beam.Respond(pulse),
                (beam with { LoadPosition = 1 - beam.LoadPosition }).Respond(pulse),
                1,
                1,
                1
            );
        }
    }

    [Fact]
    public void Scaling_every_length_scales_deflection_once_force_twice_and_moment_three_times()
    {
        const double S = 7.3;
        foreach (var (beam, pulse) in Cases(3))
        {
            var large = beam with
            {
                Span = beam.Span * S,
                FlexuralRigidity = beam.FlexuralRigidity * Math.Pow(S, 4),
                MassPerLength = beam.MassPerLength * S * S,
            };
            AssertScaled(
                beam.Respond(pulse),
                large.Respond(new Pulse(pulse.Momentum * S * S * S, pulse.Shape, pulse.Duration * S)),
                S,
                S * S,
                S * S * S
            );
        }
    }

    [Fact]
    public void No_point_of_the_history_is_above_the_peaks()
    {
        foreach (var (beam, pulse) in Cases(4).Take(30))
        {
            var (peaks, history) = (beam.Respond(pulse), beam.History(pulse));
            Assert.InRange(history.Max(state => state.Deflection) / peaks.MaxDeflection, 0.8, 1 + 1e-9);
            Assert.InRange(history.Max(state => Math.Abs(state.Moment)) / peaks.MaxMoment, 0, 1 + 1e-9);
            Assert.InRange(history.Max(state => Math.Abs(state.Shear)) / peaks.MaxShear, 0, 1 + 1e-9);
        }
    }

    [Fact]
    public void Impossible_input_is_refused_by_name()
    {
        Assert.Equal(
            "Span",
            Assert.Throws<ArgumentOutOfRangeException>(() => Specimen with { Span = double.NaN }).ParamName
        );
        Assert.Equal(
            "DampingRatio",
            Assert.Throws<ArgumentOutOfRangeException>(() => Specimen with { DampingRatio = 1 }).ParamName
        );
        Assert.Equal("Modes", Assert.Throws<ArgumentOutOfRangeException>(() => Specimen with { Modes = 51 }).ParamName);
        Assert.Equal(
            "pulse.Duration",
            Assert
                .Throws<ArgumentOutOfRangeException>(() => Specimen.Respond(new Pulse(1, PulseShape.Triangle, 0)))
                .ParamName
        );
    }

    [Fact]
    public void A_peak_among_too_many_swings_is_refused_and_not_guessed()
    {
        var fault = Assert.Throws<ArithmeticException>(() =>
            (Specimen with { DampingRatio = 1e-15 }).Respond(new Pulse(1, PulseShape.Rectangle, 1e6))
        );
        Assert.Contains("too many times", fault.Message, StringComparison.Ordinal);
    }

    private static void AssertScaled(
        BeamResponse first,
        BeamResponse second,
        double length,
        double force,
        double moment
    )
    {
        Assert.Equal(1, second.MaxDeflection / (first.MaxDeflection * length), 1e-8);
        Assert.Equal(1, second.EquivalentStaticLoad / (first.EquivalentStaticLoad * force), 1e-8);
        Assert.Equal(1, second.MaxShear / (first.MaxShear * force), 1e-8);
        Assert.Equal(1, second.MaxMoment / (first.MaxMoment * moment), 1e-8);
    }

    private static IEnumerable<(ModalBeam Beam, Pulse Pulse)> Cases(int seed)
    {
        var random = new Random(seed);
        double Decades(double from, double to) => Math.Pow(10, from + (to - from) * random.NextDouble());
        for (var trial = 0; trial < 80; trial++)
        {
            var beam = new ModalBeam
            {
                Span = Decades(-2, 2),
                FlexuralRigidity = Decades(0, 12),
                MassPerLength = Decades(-2, 5),
                DampingRatio = trial % 5 == 0 ? 0 : Decades(-3, -0.01),
                Modes = random.Next(1, 8),
                LoadPosition = 0.01 + 0.98 * random.NextDouble(),
            };
            yield return (beam, new Pulse(Decades(-3, 6), (PulseShape)random.Next(4), Decades(-4, 1.3) * beam.Period));
        }
    }
}

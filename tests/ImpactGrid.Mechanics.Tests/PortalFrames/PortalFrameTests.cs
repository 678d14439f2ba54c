using ImpactGrid.Mechanics.PortalFrames;
using MathNet.Numerics;

namespace ImpactGrid.Mechanics.Tests.PortalFrames;

public class PortalFrameTests
{
    private static readonly PortalFrame S1015 = new()
    {
        Material = FrameMaterial.MildSteel,
        ColumnHeight = 0.15,
        ColumnWidth = 0.01,
        ColumnDepth = 0.0016,
        BeamMass = 3.55,
    };

    [Theory]
    [InlineData(3.55, 0.2, FrameOutcome.Elastic)]
    [InlineData(3.55, 1.2, FrameOutcome.Plastic)]
    [InlineData(3.55, 1.7, FrameOutcome.Overturned)]
    [InlineData(0.3, 5, FrameOutcome.Plastic)] // β is above 0.
    public void The_closed_form_agrees_with_beam_and_base_stepped_as_two_masses(
        double beamMass,
        double velocity,
        FrameOutcome outcome
    )
    {
        const double Step = 2e-6;
        var frame = S1015 with { BeamMass = beamMass, BaseMass = 40 };

        // Eq. 7 from the section itself: two fixed-ended columns have the stiffness 24 EI / h³.
        var (elastic, mechanism) = (
            24 * 21_000 * 9.80665e6 * 0.01 * Math.Pow(0.0016, 3) / 12 / Math.Pow(0.15, 3),
            22.3 * 9.80665e6 * 0.01 * 0.0016 * 0.0016 / 0.15
        );
        double Force(double x) =>
            Math.Min(elastic * x, 0.014 * elastic * x + mechanism) - beamMass * 9.80665 * x / 0.15;
        var (sway, beam, ground) = (0.0, 0.0, velocity);
        while (ground > beam && Force(sway) >= 0)
        {
            sway += (ground - beam) * Step;
            (beam, ground) = (beam + Force(sway) / beamMass * Step, ground - Force(sway) / 40 * Step);
        }

        var response = frame.Shock(velocity);
        Assert.Equal((outcome, outcome == FrameOutcome.Overturned), (response.Outcome, Force(sway) < 0));
        Assert.Equal(
            beamMass < 1,
            response.VelocityRatio is null && response.DisplacementRatio is null && frame.OverturningVelocity is null
        );
        if (outcome != FrameOutcome.Overturned)
        {
            Assert.Equal(sway, response.MaxDisplacement!.Value, 1e-6 * sway);
            Assert.Equal(sway - Force(sway) / (Force(1e-6) / 1e-6), response.ResidualDisplacement!.Value, 1e-6 * sway);
        }
    }

    [Fact]
    public void Where_hardening_just_cancels_the_weight_the_frame_is_elastic_perfectly_plastic()
    {
        var balance = S1015.BeamWeight / (S1015.Stiffness * S1015.ColumnHeight + S1015.BeamWeight);
        foreach (var slope in new[] { balance * (1 - 1e-12), balance, balance * (1 + 1e-12) })
        {
            var frame = S1015 with { Material = FrameMaterial.MildSteel with { PlasticSlope = slope } };
            var peak = 3.55 / (2 * frame.YieldForce) + frame.YieldForce / frame.Stiffness / 2;
            Assert.Equal(peak, frame.Shock(1).MaxDisplacement!.Value, 1e-12);
            Assert.Equal(peak, frame.History(1).Max(state => state.Displacement), 1e-9);
        }
    }

    [Fact]
    public void The_work_up_to_the_peak_is_the_kinetic_energy_and_the_history_reaches_that_peak()
    {
        foreach (var (frame, velocity) in Cases(1))
        {
            var (response, history) = (frame.Shock(velocity), frame.History(velocity));
            if (response.MaxDisplacement is not { } peak)
            {
                Assert.Equal(0, history[^1].Force / frame.YieldForce, 1e-5);
                Assert.True(history[^1].Velocity > 0);
                continue;
            }

            var corner = Math.Min(peak, frame.YieldForce / frame.Stiffness);
            var work =
                frame.BilinearForce(corner) * corner / 2
                + (frame.BilinearForce(corner) + frame.BilinearForce(peak)) / 2 * (peak - corner);
            Assert.Equal(1, work / (frame.ReducedMass * velocity * velocity / 2), 1e-9);
            Assert.Equal(1, history.Max(state => state.Displacement) / peak, 1e-6);
        }
    }

    [Fact]
    public void A_faster_shock_never_sways_less()
    {
        foreach (var (frame, velocity) in Cases(2))
        {
            var (slow, fast) = (frame.Shock(velocity), frame.Shock(velocity * 1.01));
            Assert.True(fast.Outcome >= slow.Outcome);
            Assert.False(
                fast.MaxDisplacement <= slow.MaxDisplacement || fast.ResidualDisplacement < slow.ResidualDisplacement
            );
        }
    }

    /// <summary>Gravity does not scale, so masses go with the square and speeds with the root.</summary>
    [Fact]
    public void A_scale_model_sways_to_scale()
    {
        foreach (var (frame, velocity) in Cases(3))
        {
            var large = frame with
            {
                ColumnHeight = frame.ColumnHeight * 9,
                ColumnWidth = frame.ColumnWidth * 9,
                ColumnDepth = frame.ColumnDepth * 9,
                BeamMass = frame.BeamMass * 81,
                BaseMass = frame.BaseMass * 81,
            };
            var (model, full) = (frame.Shock(velocity), large.Shock(velocity * 3));
            Assert.Equal(model.Outcome, full.Outcome);
            Assert.Equal(9, full.MaxDisplacement / model.MaxDisplacement ?? 9, 1e-7);
        }
    }

    [Fact]
    public void At_exactly_the_overturning_speed_the_frame_falls_and_its_history_ends()
    {
        var speed = S1015.OverturningVelocity!.Value;
        Assert.Equal(FrameOutcome.Overturned, S1015.Shock(speed).Outcome);
        Assert.Equal(1, S1015.Shock(speed * (1 - 1e-12)).DisplacementRatio!.Value, 1e-5);
        Assert.Equal(0, S1015.History(speed)[^1].Force / S1015.YieldForce, 1e-3);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.9)]
    [InlineData(3)]
    [InlineData(40)]
    public void The_static_curve_of_steel_is_eq_1_integrated_along_the_column(double endCurvature)
    {
        static double Moment(double k) =>
            k <= 2.0 / 3 ? k : 1 - 4 / (27 * k * k) + 0.007 / 27 * k * Math.Pow(3 - 2 / k, 2) * (3 + 1 / k);
        var (end, corner) = (Moment(endCurvature), Math.Min(endCurvature, 2.0 / 3));

        // By parts, ∫ k m dm = k m² / 2 − ∫ m² / 2 dk.
        var squares =
            Math.Pow(corner, 3) / 3 + Integrate.GaussLegendre(k => Math.Pow(Moment(k), 2), corner, endCurvature, 256);
        AssertOnCurve(S1015, 1.5 * (endCurvature - squares / (end * end)), end);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.5)]
    [InlineData(0.99)]
    public void The_static_curve_of_copper_is_eq_2_integrated_along_the_column(double end)
    {
        var integral = Integrate.GaussLegendre(m => (1.14 - m) * m / (1.14 * (1 - m)) * m, 0, end, 256);
        AssertOnCurve(S1015 with { Material = FrameMaterial.Copper }, 3 * integral / (end * end), end);
    }

    [Fact]
    public void Without_hardening_the_static_curve_ends_on_the_plateau() =>
        AssertOnCurve(S1015 with { Material = FrameMaterial.MildSteel with { HardeningRatio = 0 } }, 10, 1);

    [Fact]
    public void A_frame_that_cannot_stand_is_refused()
    {
        Assert.Contains(
            "cannot stand",
            Assert.Throws<InvalidOperationException>(() => (S1015 with { BeamMass = 80 }).Shock(1)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("velocity", Assert.Throws<ArgumentOutOfRangeException>(() => S1015.Shock(-1)).ParamName);
    }

    private static void AssertOnCurve(PortalFrame frame, double swayRatio, double momentRatio)
    {
        var sway = swayRatio * frame.ReferenceSway;
        Assert.Equal(
            1,
            (frame.StaticForce(sway) * frame.ColumnHeight + frame.BeamWeight * sway)
                / (4 * frame.PlasticMoment * momentRatio),
            1e-8
        );
    }

    private static IEnumerable<(PortalFrame Frame, double Velocity)> Cases(int seed)
    {
        var random = new Random(seed);
        double Times(double usual, double decades) => usual * Math.Pow(10, decades * (2 * random.NextDouble() - 1));
        return Enumerable
            .Range(0, 300)
            .Select(trial => new PortalFrame
            {
                Material = (trial % 3) switch
                {
                    0 => FrameMaterial.Aluminum,
                    1 => FrameMaterial.MildSteel,
                    _ => FrameMaterial.Copper with { PlasticSlope = Times(0.05, 1) },
                },
                ColumnHeight = Times(1, 1.5),
                ColumnWidth = Times(0.1, 1.5),
                ColumnDepth = Times(0.02, 1.5),
                BeamMass = Times(100, 3),
                BaseMass = trial % 2 == 0 ? double.PositiveInfinity : Times(100, 3),
                Strength = (FrameStrength)random.Next(2),
            })
            .Where(frame => frame.Impossibility is null)
            .Select(frame => (frame, Times(3 * frame.YieldVelocity, 1.5)));
    }
}

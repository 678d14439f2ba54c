using ImpactGrid.Mechanics.BuriedPipes;

namespace ImpactGrid.Mechanics.Tests.BuriedPipes;

public class PipeWallTests
{
    private const double Yield = 0.0015;

    private static readonly PipeWall Wall = new()
    {
        Thickness = 0.002,
        YoungsModulus = 200e9,
        YieldStress = 300e6,
        RateDependent = false,
    };

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e-6, 1)]
    [InlineData(1, 1.3584)]
    [InlineData(11, 1.9831)]
    [InlineData(-500, 1.9831)]
    public void The_yield_factor_is_the_mean_of_eqs_1a_and_1b_within_the_tested_rates(double rate, double factor) =>
        Assert.Equal(factor, PipeWall.YieldFactor(rate), 1e-4);

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.01)]
    [InlineData(0.08)]
    public void A_squashed_ring_bends_as_the_closed_form_says(double change)
    {
        // The surface strain at the crown over the yield strain; R is 50 mm.
        var k = 3 * (change / 2) / (0.05 * 0.05) * 0.001 / Yield;
        var (moment, energy) =
            k <= 1
                ? (2 * k / 3, k * k)
                : (0.002 * k + 0.997 * (1 - 1 / (3 * k * k)), 0.003 * k * k + 0.997 * (3 * k - 3 + 1 / k));
        WallResponse At(double angle) => Follow(Wall, StrainHistory.OfRing(0.102, 0.002, change, 2, angle));

        Assert.Equal(1, At(0).MomentRatios[^1] / moment, 1e-3);
        Assert.Equal(1, At(0).MaxEnergyRatio / energy, 1e-3);
        Assert.Equal(-At(0).MomentRatios[^1], At(Math.PI / 2).MomentRatios[^1]);
        Assert.Equal(k * Yield / (change / 2), At(0).MaxStrainRate, 1e-9);
        Assert.Equal((0, 0, null), (At(Math.PI / 4).MaxMomentRatio, At(0).MaxAxialRatio, At(0).Limit));
    }

    [Fact]
    public void A_fast_ring_has_the_moment_of_fibers_that_each_yield_at_their_own_rate()
    {
        // The surface reaches 4 yield strains in 2 ms, at 3 /s.
        static double Stress(double y)
        {
            var decades = Math.Log10(3 * y);
            var factor = Math.Max(1, (Math.Pow(10, 0.4623 * decades - 0.2234) + 0.986 + 1.133 + 0.03423 * decades) / 2);
            return Math.Min(4 * y, 0.003 * 4 * y + 0.997 * factor);
        }

        var moment = Enumerable
            .Range(0, 10_000)
            .Select(strip => (strip + 0.5) / 10_000)
            .Average(y => 2 * Stress(y) * y);
        var response = Follow(
            Wall with
            {
                RateDependent = true,
                Fibers = 1001,
            },
            StrainHistory.OfRing(0.102, 0.002, 0.01, 5, 0)
        );
        Assert.Equal(1, response.MaxMomentRatio / moment, 2e-6);
    }

    [Fact]
    public void A_hinge_that_turns_to_axial_yield_reaches_the_limit_when_its_energy_levels_off()
    {
        var response = Follow(Wall, Path((0, 10), (-30, 10), (-30, 10)));

        // Bent to 10 εy it holds 0.3 + 0.997 × 27.1; the straight squash that follows adds about 6 for each εy.
        var limit = Assert.NotNull(response.Limit);
        Assert.InRange(limit.EnergyRatio / response.MaxEnergyRatio, 0.98, 0.99);
        Assert.Equal(2 - 0.02 * response.MaxEnergyRatio / (30 * 6 * 1.087), limit.Time, 0.011);
        Assert.InRange(response.MaxEnergyRatio, 180, 210);
    }

    [Fact]
    public void The_limit_needs_a_hinge_first_then_its_loss_and_an_axial_force()
    {
        Assert.Null(Follow(Wall, Path((0, 2), (-30, 2))).Limit);
        Assert.Null(Follow(Wall, Path((0, 10), (-1, 20))).Limit);
        Assert.Null(Follow(Wall, Path((0, 10), (0, 8.5))).Limit);
        Assert.NotNull(Follow(Wall, Path((0, 3), (-30, 3))).Limit);
    }

    [Fact]
    public void The_absorbed_energy_is_the_work_of_the_wall_forces_on_any_path()
    {
        foreach (var (wall, history) in Cases(1))
        {
            var (response, work) = (Follow(wall, history), 0.0);
            for (var i = 1; i < history.Times.Count; i++)
            {
                var (inner, outer) = (history.Inner[i] - history.Inner[i - 1], history.Outer[i] - history.Outer[i - 1]);
                work +=
                    (response.AxialRatios[i] + response.AxialRatios[i - 1]) / 2 * wall.YieldForce * (inner + outer) / 2
                    + (response.MomentRatios[i] + response.MomentRatios[i - 1])
                        / 2
                        * wall.PlasticMoment
                        * (inner - outer)
                        / wall.Thickness;
                Assert.Equal(response.EnergyRatios[i], work / wall.YieldEnergy, 1e-9 * response.MaxEnergyRatio);
            }
        }
    }

    [Fact]
    public void The_ratios_do_not_depend_on_the_thickness_the_sign_the_face_or_an_offset()
    {
        foreach (var (wall, history) in Cases(2))
        {
            var turned = new StrainHistory(
                history.Times,
                history.Outer.Select(strain => 1e-3 - strain),
                history.Inner.Select(strain => -2e-3 - strain)
            );
            var (first, second) = (
                Follow(wall, history),
                Follow(wall with { Thickness = wall.Thickness * 31 }, turned)
            );
            Assert.Equal(1, second.MaxAxialRatio / first.MaxAxialRatio, 1e-8);
            Assert.Equal(1, second.MaxMomentRatio / first.MaxMomentRatio, 1e-8);
            Assert.Equal(1, second.MaxEnergyRatio / first.MaxEnergyRatio, 1e-8);
        }
    }

    [Fact]
    public void A_faster_ring_never_absorbs_less()
    {
        var wall = Wall with { RateDependent = true, Fibers = 21 };
        var energies = Enumerable
            .Range(-12, 20)
            .Select(power => Follow(wall, StrainHistory.OfRing(0.1, 0.002, 0.01, Math.Pow(3, power), 0)).MaxEnergyRatio)
            .ToList();
        Assert.All(energies.Zip(energies.Skip(1)), pair => Assert.True(pair.Second >= pair.First * (1 - 1e-12)));
        Assert.InRange(energies[^1] / energies[0], 1.4, 2);
    }

    [Fact]
    public void A_moving_average_removes_a_flicker_and_keeps_a_straight_line_and_the_ends()
    {
        double[] line = [0, 1, 2, 3, 4, 5, 6];
        var smooth = new StrainHistory(line, line, [0, 3, -3, 0, 3, -3, 0]).Smoothed(3);
        Assert.Equal(line, smooth.Inner);
        Assert.Equal(new double[7], smooth.Outer);
    }

    [Fact]
    public void Impossible_input_is_refused()
    {
        Assert.Equal("Fibers", Assert.Throws<ArgumentOutOfRangeException>(() => Wall with { Fibers = 100 }).ParamName);
        Assert.Contains(
            "Sample 2",
            Assert.Throws<ArgumentException>(() => new StrainHistory([0, 1, 1], [0, 0, 0], [0, 0, 0])).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => new StrainHistory([0, 1], [0, double.NaN], [0, 0]));
        Assert.Throws<ArgumentException>(() => new StrainHistory([0, 1], [0], [0, 0]));
        Assert.Throws<OperationCanceledException>(() =>
            Wall.Follow(Path((1, 1)), new CancellationToken(canceled: true))
        );
    }

    private static WallResponse Follow(PipeWall wall, StrainHistory history) =>
        wall.Follow(history, TestContext.Current.CancellationToken);

    /// <summary>
    /// Straight legs of one second and 100 steps, through mean and bending strains that are given in yield strains.
    /// </summary>
    private static StrainHistory Path(params (double Mean, double Bend)[] corners)
    {
        var points = corners
            .Prepend((Mean: 0, Bend: 0))
            .Zip(corners)
            .SelectMany(leg =>
                Enumerable
                    .Range(1, 100)
                    .Select(step =>
                        (
                            Mean: double.Lerp(leg.First.Mean, leg.Second.Mean, step / 100.0),
                            Bend: double.Lerp(leg.First.Bend, leg.Second.Bend, step / 100.0)
                        )
                    )
            )
            .Prepend((Mean: 0, Bend: 0))
            .ToList();
        return new StrainHistory(
            points.Select((_, step) => step / 100.0),
            points.Select(at => (at.Mean + at.Bend) * Yield),
            points.Select(at => (at.Mean - at.Bend) * Yield)
        );
    }

    private static IEnumerable<(PipeWall Wall, StrainHistory History)> Cases(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 40; trial++)
        {
            var size = Math.Pow(10, 4 * random.NextDouble() - 1);
            var corners = Enumerable
                .Range(0, 3)
                .Select(_ => (size * (random.NextDouble() - 0.5), size * (random.NextDouble() - 0.5)));
            var wall = Wall with
            {
                RateDependent = trial % 2 == 0,
                HardeningRatio = 0.9 * Math.Pow(random.NextDouble(), 4),
                Fibers = 2 * random.Next(1, 15) + 1,
            };
            yield return (wall, Path([.. corners]).Scaled(1, Math.Pow(10, 8 * random.NextDouble() - 6)));
        }
    }
}

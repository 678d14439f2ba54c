using ImpactGrid.Mechanics.ConcreteBeams;

namespace ImpactGrid.Mechanics.Tests.ConcreteBeams;

public class ConcreteSectionTests
{
    // Chosen to come out round: n As = 10,000 mm², so 100 x² = 10,000 (200 − x) gives x = 100 mm.
    private static readonly ConcreteSection Section = new()
    {
        Width = 0.2,
        Depth = 0.3,
        SteelArea = 1e-3,
        SteelDepth = 0.2,
        ConcreteModulus = 20e9,
        TensileStrength = 3e6,
    };

    private static readonly ModalBeam Beam = new()
    {
        Span = 3,
        FlexuralRigidity = 1,
        MassPerLength = 150,
    };

    [Fact]
    public void The_properties_are_those_worked_by_hand()
    {
        Assert.Equal(0.1, Section.NeutralAxisDepth, 1e-15);
        Assert.Equal(4.5e-4, Section.GrossInertia, 1e-18);
        Assert.Equal(5e-4 / 3, Section.CrackedInertia, 1e-18);
        Assert.Equal(9e3, Section.CrackingMoment, 1e-9);
        Assert.Equal(4.5e-4 / 8 + 7 * 5e-4 / 24, Section.EffectiveInertia(18e3), 1e-18);
    }

    [Fact]
    public void Prestress_adds_its_force_times_the_kern_and_the_eccentricity_to_the_cracking_moment()
    {
        Assert.Equal(9e3 + 100e3 * (0.05 + 0.05), (Section with { Prestress = 100e3 }).CrackingMoment, 1e-9);
        Assert.Equal(9e3 + 100e3 * 0.05, (Section with { Prestress = 100e3, Eccentricity = 0 }).CrackingMoment, 1e-9);
    }

    [Fact]
    public void The_strains_at_a_crack_carry_the_moment_on_the_lever_arm()
    {
        var (steel, concrete) = Section.Strains(30e3);
        var tension = steel * 200e9 * 1e-3;
        Assert.Equal(30e3, tension * (0.2 - 0.1 / 3), 1e-6);
        Assert.Equal(tension, concrete * 20e9 * 0.2 * 0.1 / 2, 1e-6);
        Assert.Equal(3e6 / 20e9, Section.Strains(Section.CrackingMoment).Concrete, 1e-15);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(70, 0)]
    [InlineData(400, 0)]
    [InlineData(200, 150e3)]
    public void The_cracked_rigidity_is_the_fixed_point_of_Branson_and_eq_45(double momentum, double prestress)
    {
        var (inertia, cracking) = (4.5e-4, 9e3 + prestress * 0.1);
        for (var pass = 0; pass < 500; pass++)
        {
            var omega = Math.Pow(Math.PI / 3, 2) * Math.Sqrt(20e9 * inertia / 150);
            var load =
                omega * momentum * Math.Exp(-0.05 / Math.Sqrt(1 - 0.0025) * Math.Atan(Math.Sqrt(1 - 0.0025) / 0.05));
            var cube = Math.Pow(Math.Min(1, cracking / (load * 3 / 4)), 3);
            inertia = (inertia + cube * 4.5e-4 + (1 - cube) * 5e-4 / 3) / 2;
        }

        Assert.Equal(
            1,
            (Section with { Prestress = prestress }).Crack(Beam, new Pulse(momentum)).FlexuralRigidity
                / (20e9 * inertia),
            1e-8
        );
    }

    [Fact]
    public void A_faster_impactor_never_deflects_less_and_each_rigidity_agrees_with_its_own_moment()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 40; trial++)
        {
            var section = Section with
            {
                SteelArea = 1e-5 * Math.Pow(300, random.NextDouble()),
                Prestress = trial % 2 * 5e5 * random.NextDouble(),
            };
            var beam = Beam with
            {
                Modes = random.Next(1, 4),
                DampingRatio = 0.3 * random.NextDouble(),
                LoadPosition = 0.1 + 0.8 * random.NextDouble(),
            };
            var (shape, duration, last) = ((PulseShape)random.Next(4), 1e-4 * Math.Pow(1000, random.NextDouble()), 0.0);
            for (var momentum = 5.0; momentum < 1e4; momentum *= 1.7)
            {
                var pulse = new Pulse(momentum, shape, duration);
                var cracked = section.Crack(beam, pulse);
                var response = cracked.Respond(pulse);
                Assert.Equal(
                    1,
                    20e9 * section.EffectiveInertia(response.EquivalentMoment) / cracked.FlexuralRigidity,
                    1e-7
                );
                Assert.True(response.MaxDeflection > last, $"{section}, {beam}, {pulse}");
                last = response.MaxDeflection;
            }
        }
    }

    [Fact]
    public void Steel_outside_the_section_is_refused()
    {
        var fault = Assert.Throws<InvalidOperationException>(() =>
            (Section with { SteelDepth = 0.3 }).Crack(Beam, new Pulse(1))
        );
        Assert.Contains("outside the section", fault.Message, StringComparison.Ordinal);
    }
}

using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Tests.Dents;

/// <summary>Seeded beams, arches and impactors, far outside the papers' ranges.</summary>
internal sealed class Draws(int seed)
{
    private readonly Random random = new(seed);

    public static void AssertClose(double expected, double actual, double relative, object inputs)
    {
        if (!(Math.Abs(actual - expected) <= relative * Math.Abs(expected)))
        {
            Assert.Fail($"{actual} is not {expected} within {relative}, for {inputs}");
        }
    }

    /// <summary>Uniform in the logarithm.</summary>
    public double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public T Any<T>()
        where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0];

    public PipeBeam Beam()
    {
        var pipe = Pipe();
        return new PipeBeam(pipe, pipe.Diameter * Between(1, 300), Between(5e7, 2e9))
        {
            LoadPosition = 0.01 + 0.98 * random.NextDouble(),
            Support = Any<BeamSupport>(),
            Section = Any<DentShape>(),
            DentLaw = Any<DentLaw>(),
            StrainRate = Any<StrainRate>(),
        };
    }

    public PipeArch Arch()
    {
        var (pipe, elements) = (Pipe(), (int)Between(2, 201));
        var degrees = random.Next(4) switch
        {
            0 => Between(0.1, 90),
            1 => random.Next(2) == 0 ? 0.1 : 90,
            _ => 90 - 89.9 * random.NextDouble(),
        };
        return new PipeArch(pipe, pipe.Diameter * Between(1, 1000), degrees / 180 * Math.PI, Between(5e7, 2e9))
        {
            Elements = elements,
            LoadPosition = random.Next(3) == 0 ? 0.5 : random.Next(1, elements) / (double)elements,
            Support = Any<ArchSupport>(),
        };
    }

    /// <summary>With from a thousandth to a hundred times the energy that flattens this pipe.</summary>
    public Impactor ImpactorFor(PipeSection pipe, double yieldStress)
    {
        var (energy, velocity) = (
            25 * yieldStress * pipe.Thickness * pipe.Thickness * pipe.Diameter * Between(1e-3, 100),
            Between(0.01, 100)
        );
        return new Impactor(2 * energy / (velocity * velocity), pipe.Diameter * Between(0.05, 50), velocity);
    }

    private PipeSection Pipe()
    {
        var diameter = Between(0.005, 5);
        return new PipeSection(diameter, diameter / Between(2.05, 500));
    }
}

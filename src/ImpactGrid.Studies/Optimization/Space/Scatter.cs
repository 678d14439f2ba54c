using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// The draws of a search's distributed parameters. Every design meets the same ones, so that designs differ by their
/// merit and not by luck. Each set of draws is a Sobol sequence with a scramble of its own.
/// </summary>
internal sealed class Scatter(JointDistribution joint, int samples, CounterRandom random)
{
    private readonly SobolSequence sequence = new(Math.Min(joint.Dimensions, SobolSequence.MostDimensions));

    public int Samples => samples;

    public IEnumerable<Parameter> Parameters => joint.Marginals.Select(marginal => marginal.Parameter);

    /// <param name="draw">The first <see cref="Samples"/> are the search's own, and the others are fresh.</param>
    public void Fill(int draw, Case values)
    {
        var (set, sample) = Math.DivRem(draw, samples);
        Span<double> uniforms = stackalloc double[joint.Dimensions];
        for (var dimension = 0; dimension < uniforms.Length; dimension++)
        {
            var scramble = random.Stream(set).Stream(dimension);
            uniforms[dimension] =
                dimension < SobolSequence.MostDimensions
                    ? sequence.Scrambled(sample, dimension, scramble)
                    : scramble.Uniform(sample);
        }

        joint.Draw(uniforms, values);
    }
}

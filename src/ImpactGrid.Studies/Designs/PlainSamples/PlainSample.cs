using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Designs.PlainSamples;

/// <summary>A case for each point of the unit cube. The methods differ only in how they spread the points.</summary>
/// <param name="coordinate">Of a point, by its index and a dimension.</param>
public sealed class PlainSample(
    string method,
    JointDistribution inputs,
    long samples,
    Func<long, int, double> coordinate
) : SampledDesign(method, inputs.Marginals)
{
    public const string Family = "plain sample";

    public const string MonteCarlo = "monte-carlo";
    public const string LatinHypercube = "latin-hypercube";
    public const string Sobol = "sobol-sequence";

    public override long Count => samples;

    protected override JsonElement? Details => new SampleDetails(MarginalPolynomials.Of(Marginals)).ToJson();

    public static PlainSample OfMonteCarlo(JointDistribution inputs, long samples, CounterRandom random) =>
        new(MonteCarlo, inputs, samples, (index, dimension) => random.Stream(dimension).Uniform(index));

    /// <summary>
    /// McKay, Beckman and Conover (1979): each parameter has one point in each of as many equally likely strata as
    /// there are samples.
    /// </summary>
    public static PlainSample OfLatinHypercube(JointDistribution inputs, long samples, CounterRandom random)
    {
        var strata = inputs
            .Marginals.Select((_, dimension) => new KeyedPermutation(samples, random.Stream(~dimension)))
            .ToArray();
        return new(LatinHypercube, inputs, samples, (index, dimension) =>
            (strata[dimension][index] + random.Stream(dimension).Uniform(index)) / samples
        );
    }

    public static PlainSample OfSobolSequence(JointDistribution inputs, long samples, CounterRandom random)
    {
        var sequence = new SobolSequence(inputs.Dimensions);
        return new(Sobol, inputs, samples, (index, dimension) => sequence.Scrambled(index, dimension, random));
    }

    public override void Fill(long index, Case values)
    {
        Span<double> point = stackalloc double[inputs.Dimensions];
        for (var dimension = 0; dimension < point.Length; dimension++)
        {
            point[dimension] = coordinate(index, dimension);
        }

        inputs.Draw(point, values);
    }
}

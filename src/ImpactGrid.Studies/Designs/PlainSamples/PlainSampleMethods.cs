using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Designs.PlainSamples;

internal abstract class PlainSampleMethod(
    string name,
    Func<JointDistribution, long, CounterRandom, PlainSample> make,
    long mostSamples
)
    : SampledMethod(
        name,
        new DesignOption(
            "samples",
            OptionKind.WholeNumber,
            "Give the number of cases, such as samples: 10000.",
            Required: true
        ),
        ForEach.Option
    )
{
    public override string Family => PlainSample.Family;

    public override string? RefusalOfCorrelations => null;

    protected override Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random)
    {
        var inputs = JointDistribution.Read(request, marginals.Select(marginal => marginal.Parameter));
        return request.Options.WholeNumber("samples", 1, mostSamples) is { } samples
            ? groups.Repeat(make(inputs, samples, random))
            : null;
    }
}

internal sealed class MonteCarloMethod()
    : PlainSampleMethod(PlainSample.MonteCarlo, PlainSample.OfMonteCarlo, MostSamples);

internal sealed class LatinHypercubeMethod()
    : PlainSampleMethod(PlainSample.LatinHypercube, PlainSample.OfLatinHypercube, MostSamples);

internal sealed class SobolSequenceMethod()
    : PlainSampleMethod(PlainSample.Sobol, PlainSample.OfSobolSequence, SobolSequence.MostPoints)
{
    protected override int MostParameters => SobolSequence.MostDimensions;
}

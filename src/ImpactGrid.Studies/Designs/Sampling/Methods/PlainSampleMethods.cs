using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Designs.Sampling.Methods;

internal abstract class PlainSampleMethod(
    string name,
    Func<Marginal[], long, CounterRandom, Design> make,
    long mostSamples
)
    : SampledMethod(
        name,
        new DesignOption(
            "samples",
            OptionKind.WholeNumber,
            "Give the number of cases, such as samples: 10000.",
            Required: true
        )
    )
{
    protected override Design? Read(DesignRequest request, Marginal[] marginals, CounterRandom random) =>
        request.Options.WholeNumber("samples", 1, mostSamples) is { } samples ? make(marginals, samples, random) : null;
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

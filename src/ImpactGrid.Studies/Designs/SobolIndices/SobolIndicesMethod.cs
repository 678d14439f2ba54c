using System.Numerics;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Designs.SobolIndices;

internal sealed class SobolIndicesMethod()
    : SampledMethod(
        SaltelliDesign.Method,
        new(
            "samples",
            OptionKind.WholeNumber,
            "Give a power of two, such as samples: 1024. Each takes a case for every varied parameter, and two more.",
            Required: true
        ),
        new("second_order", OptionKind.Flag, "Also measures each pair of parameters, at nearly twice the cases."),
        ForEach.Option
    )
{
    public override string RefusalOfCorrelations =>
        "sobol-indices divides the variance among independent inputs, and correlated ones have no shares of their own. "
        + "Use latin-hypercube for each input's first-order index and rank correlation, "
        + "or reliability for the inputs that lead to failure.";

    protected override int MostParameters => SobolSequence.MostDimensions / 2;

    protected override Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random)
    {
        var secondOrder = request.Options.Flag("second_order") ?? false;
        if (request.Options.WholeNumber("samples", 2, SobolSequence.MostPoints) is not { } samples)
        {
            return null;
        }

        if (!BitOperations.IsPow2(samples))
        {
            var below = 1L << BitOperations.Log2((ulong)samples);
            request.Options.Refuse(
                "samples",
                $"{samples} is not a power of two, and only then are Sobol points evenly spread. "
                    + $"Use {below} or {2 * below}."
            );
            return null;
        }

        return groups.Repeat(new SaltelliDesign(marginals, samples, secondOrder, random));
    }
}

using System.Numerics;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;

namespace ImpactGrid.Studies.Designs.OneAtATime;

internal sealed class OneAtATimeMethod()
    : SampledMethod(
        OneAtATimeDesign.Method,
        new DesignOption(
            "steps",
            OptionKind.WholeNumber,
            "How many values each input takes while the others stay at their nominal, or else their middle or "
                + "median; 5 if not given. A distribution goes from its 5% to its 95% point, "
                + "and a list takes all of its values."
        )
    )
{
    public override string RefusalOfCorrelations =>
        "one-at-a-time moves one input alone, which would break its correlations. Remove them, or use latin-hypercube.";

    public override bool Draws => false;

    protected override Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random)
    {
        var steps = (int)(request.Options.WholeNumber("steps", 2, 100_000) ?? 5);
        CaseLimit.Require(
            marginals.Aggregate(BigInteger.One, (count, marginal) => count + (marginal.Listed?.Count ?? steps))
        );
        return new OneAtATimeDesign(marginals, steps);
    }
}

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
            "How many values a range or distribution takes, from end to end; 5 if not given. "
                + "A list takes all of its own."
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

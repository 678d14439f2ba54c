using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;

namespace ImpactGrid.Studies.Designs.Morris;

internal sealed class MorrisMethod()
    : SampledMethod(
        MorrisDesign.Method,
        new(
            "trajectories",
            OptionKind.WholeNumber,
            "How many paths to follow; 20 if not given. Each takes a case for every varied parameter, and one more."
        ),
        new(
            "levels",
            OptionKind.WholeNumber,
            "How many values a range or distribution takes: an even number, 4 if not given. "
                + "Those of a distribution are the middles of equally likely slices."
        ),
        ForEach.Option
    )
{
    public override string RefusalOfCorrelations =>
        "morris moves one input at a time, which would break their correlations. "
        + "Use latin-hypercube for each input's first-order index and rank correlation, "
        + "or reliability for the inputs that lead to failure.";

    protected override Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random)
    {
        var trajectories = request.Options.WholeNumber("trajectories", 2, MostSamples) ?? 20;
        var levels = (int)(request.Options.WholeNumber("levels", 2, 1_000_000) ?? 4);
        if (levels % 2 == 1)
        {
            request.Options.Refuse(
                "levels",
                $"With an odd number of levels the middle one is visited too often. Use {levels - 1} or {levels + 1}."
            );
        }

        return groups.Repeat(
            new MorrisDesign(marginals, trajectories, levels, pairsWords: SortsLists(request), random)
        );
    }
}

using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Distributions;

namespace ImpactGrid.Studies.Designs.Morris;

/// <summary>
/// Trajectories for screening (Morris, 1991). Each starts at a random point of a grid, and then every parameter in turn
/// jumps half of its levels. A list's levels are its values, a range's include both ends, and a distribution's are the
/// middles of equally likely slices.
/// </summary>
/// <param name="pairsWords">
/// Whether a list of many words moves between any two of them. Words have no size, and jumps of half the list would
/// never compare the first with the second.
/// </param>
public sealed class MorrisDesign(
    Marginal[] marginals,
    long trajectories,
    int levels,
    bool pairsWords,
    CounterRandom random
) : SampledDesign(Method, marginals)
{
    public const string Method = "morris";

    /// <summary>Up to this many levels, a jump is to the next level, which connects them all.</summary>
    private const int FewWords = 3;

    public override long Count => trajectories * (Marginals.Length + 1);

    protected override JsonElement? Details => new MorrisDetails([.. Marginals.Select(JumpOf)]).ToJson();

    public override void Fill(long index, Case values)
    {
        var (number, moved) = Math.DivRem(index, Marginals.Length + 1);
        var trajectory = new MorrisTrajectory(random, number);
        Span<int> order = stackalloc int[Marginals.Length];
        trajectory.Order(order);
        for (var step = 0; step < order.Length; step++)
        {
            var factor = order[step];
            var marginal = Marginals[factor];
            var (lower, upper) = MovesBetweenAnyTwo(marginal)
                ? trajectory.AnyTwoLevels(factor, LevelsOf(marginal))
                : trajectory.LevelsHalfApart(factor, LevelsOf(marginal));
            var (start, end) = trajectory.Rises(factor) ? (lower, upper) : (upper, lower);
            var level = step < moved ? end : start;
            if (marginal.Listed is { } listed)
            {
                listed.Apply(level, values);
            }
            else
            {
                marginal.Apply(Place(marginal, level), values);
            }
        }
    }

    private bool MovesBetweenAnyTwo(Marginal marginal) =>
        pairsWords && marginal.Listed is { Count: > FewWords } list && !ListOrder.HasSize(list.Field);

    /// <summary>As a share of the range. Any two of n levels are (n + 1) / 3 steps apart on average.</summary>
    private double JumpOf(Marginal marginal)
    {
        var count = LevelsOf(marginal);
        return MovesBetweenAnyTwo(marginal)
            ? (count + 1) / 3.0 / (count - 1)
            : Place(marginal, count / 2) - Place(marginal, 0);
    }

    private long LevelsOf(Marginal marginal) => marginal.Listed?.Count ?? levels;

    /// <summary>Where a level lies, from 0 to 1.</summary>
    private double Place(Marginal marginal, long level) =>
        marginal.HasEnds ? level / Math.Max(1.0, LevelsOf(marginal) - 1) : (level + 0.5) / levels;
}

using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;

namespace ImpactGrid.Studies.Designs.Morris;

/// <summary>
/// Trajectories for screening (Morris, 1991). Each starts at a random point of a grid, and then every parameter in turn
/// jumps half of its levels. A list's levels are its values, a range's include both ends, and a distribution's are the
/// middles of equally likely slices.
/// </summary>
public sealed class MorrisDesign(Marginal[] marginals, long trajectories, int levels, CounterRandom random)
    : SampledDesign(Method, marginals)
{
    public const string Method = "morris";

    public override long Count => trajectories * (Marginals.Length + 1);

    protected override JsonElement? Details =>
        new MorrisDetails([.. Marginals.Select(each => Place(each, LevelsOf(each) / 2) - Place(each, 0))]).ToJson();

    public override void Fill(long index, Case values)
    {
        var (number, moved) = Math.DivRem(index, Marginals.Length + 1);
        var trajectory = new MorrisTrajectory(random, number);
        Span<int> order = stackalloc int[Marginals.Length];
        trajectory.Order(order);
        for (var step = 0; step < order.Length; step++)
        {
            var (factor, marginal) = (order[step], Marginals[order[step]]);
            var jump = LevelsOf(marginal) / 2;
            var isHigh = trajectory.Rises(factor) == step < moved;
            var level = trajectory.LowerLevel(factor, LevelsOf(marginal) - jump) + (isHigh ? jump : 0);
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

    private long LevelsOf(Marginal marginal) => marginal.Listed?.Count ?? levels;

    /// <summary>Where a level lies, from 0 to 1.</summary>
    private double Place(Marginal marginal, long level) =>
        marginal.HasEnds ? level / Math.Max(1.0, LevelsOf(marginal) - 1) : (level + 0.5) / levels;
}

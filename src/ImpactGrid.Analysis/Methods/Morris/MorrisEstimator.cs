using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Morris;

namespace ImpactGrid.Analysis.Methods.Morris;

/// <summary>The elementary effects of Morris (1991), with the μ* of Campolongo, Cariboni and Saltelli (2007).</summary>
internal sealed class MorrisEstimator(RunData data, MorrisDetails details)
    : BlockEstimator(data, data.Factors.Count + 1, data.FactorColumns)
{
    private readonly CounterRandom random = new(data.Run.Seed.GetValueOrDefault());
    private readonly int[] order = new int[data.Factors.Count];
    private readonly EffectSums[,] effects = new EffectSums[data.Outputs.Length, data.Factors.Count];

    /// <summary>Changes of the output per unit of the input, for the factors in <see cref="typedLists"/>.</summary>
    private readonly EffectSums[,] slopes = new EffectSums[data.Outputs.Length, data.Factors.Count];

    /// <summary>Null for a factor whose jumps cannot depend on how it was typed.</summary>
    private readonly TypedList?[] typedLists =
    [
        .. data.Factors.Select(factor =>
            factor.Levels > 2 && !data.Run.Layout.Design.SortsLists ? new TypedList(factor.Levels.Value) : null
        ),
    ];

    protected override void Add(int output, long block, ReadOnlySpan<double> y)
    {
        var trajectory = new MorrisTrajectory(random, block);
        trajectory.Order(order);
        for (var step = 0; step < order.Length; step++)
        {
            var factor = order[step];
            var (from, to) = (Input(factor)[step], Input(factor)[step + 1]);

            // Text has no value to rise by, only its place in the list.
            var rises = double.IsNaN(from) ? trajectory.Rises(factor) : to > from;
            var change = rises ? y[step + 1] - y[step] : y[step] - y[step + 1];
            effects[output, factor].Add(change == 0 ? 0 : change / details.Jumps[factor]);
            if (typedLists[factor] is { } list && !double.IsNaN(from) && from != to)
            {
                list.AddMove(from, to);
                slopes[output, factor].Add(change / Math.Abs(to - from));
            }
        }
    }

    protected override BlockEffects Measure(int output, BlockCount blocks)
    {
        var factors = Enumerable.Range(0, Data.Factors.Count).ToArray();
        var largest = factors.Max(factor => effects[output, factor].Largest);
        var all = factors.Select(factor => EffectOf(output, factor, largest));
        var orderMatters = factors.Where(factor => typedLists[factor] is { IsKnownToBeInOrder: false });
        return new MorrisEffects(blocks, [.. all.OrderByDescending(effect => effect.MuStar.Value)])
        {
            TypedOrderMatters = [.. orderMatters.Select(factor => Data.Factors[factor].Name)],
        };
    }

    private MorrisEffect EffectOf(int output, int factor, double largest)
    {
        var (name, unit) = (Data.Factors[factor].Name, Data.Scales[output].Unit);
        return typedLists[factor] is { IsOutOfOrder: true } list
            ? slopes[output, factor].Effect(name, unit * list.MeanSortedJump / details.Jumps[factor], 0)
            : effects[output, factor].Effect(name, unit, largest);
    }
}

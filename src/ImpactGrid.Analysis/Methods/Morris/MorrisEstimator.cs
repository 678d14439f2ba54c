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
    private readonly (Moments Signed, Moments Size)[,] effects = new (Moments, Moments)[
        data.Outputs.Length,
        data.Factors.Count
    ];
    private readonly int[] order = new int[data.Factors.Count];

    protected override void Add(int output, long block, ReadOnlySpan<double> y)
    {
        var trajectory = new MorrisTrajectory(random, block);
        trajectory.Order(order);
        for (var step = 0; step < order.Length; step++)
        {
            var factor = order[step];

            // A number rises by its value, in whatever order it was listed. Text has only the order of its list.
            var move = Input(factor)[step + 1] - Input(factor)[step];
            var rises = double.IsNaN(move) ? trajectory.Rises(factor) : move > 0;
            var change = rises ? y[step + 1] - y[step] : y[step] - y[step + 1];
            var effect = change == 0 ? 0 : change / details.Jumps[factor];
            effects[output, factor].Signed.Add(effect);
            effects[output, factor].Size.Add(Math.Abs(effect));
        }
    }

    protected override BlockEffects Measure(int output, BlockCount blocks)
    {
        var (unit, student) = (Data.Scales[output].Unit, Confidence.Student(blocks.Used));
        var all = Data.Factors.Select(
            (factor, at) =>
            {
                var (signed, size) = effects[output, at];
                var muStar = Estimate.Around(unit * size.Mean, student * unit * size.Std / Math.Sqrt(size.Count));
                return new MorrisEffect(factor.Name, unit * signed.Mean, muStar, unit * signed.Std);
            }
        );
        return new MorrisEffects(blocks, [.. all.OrderByDescending(effect => effect.MuStar.Value)]);
    }
}

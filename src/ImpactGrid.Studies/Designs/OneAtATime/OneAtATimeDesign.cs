using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.OneAtATime;

/// <summary>The nominal case, and then each parameter through its other values while the rest stay nominal.</summary>
public sealed class OneAtATimeDesign(Marginal[] marginals, int steps) : SampledDesign(Method, marginals)
{
    public const string Method = "one-at-a-time";

    /// <summary>A distribution is followed from this quantile to the opposite one.</summary>
    private const double Tail = 0.05;

    /// <summary>For each parameter that is not listed, its nominal value and then the others.</summary>
    private readonly double[][] unlisted =
    [
        .. marginals.Select(marginal => marginal.Listed is null ? ValuesOf(marginal, steps) : []),
    ];

    public override long Count => 1 + Moves.Sum();

    protected override JsonElement? Details => new OneAtATimeDetails([.. Moves]).ToJson();

    private IEnumerable<long> Moves => Enumerable.Range(0, Marginals.Length).Select(MovesOf);

    public override void Fill(long index, Case values)
    {
        for (var factor = 0; factor < Marginals.Length; factor++)
        {
            var move = index >= 1 && index <= MovesOf(factor) ? index : 0;
            if (Marginals[factor].Listed is { } listed)
            {
                listed.Apply(LevelOf(listed, move), values);
            }
            else
            {
                values[Marginals[factor].Parameter.Field] = unlisted[factor][move];
            }

            index -= MovesOf(factor);
        }
    }

    /// <summary>Move 0 is the nominal level, and the later moves are the other levels in order.</summary>
    private static long LevelOf(ListedParameter listed, long move)
    {
        var nominal = (long?)listed.Nominal ?? (listed.Count - 1) / 2;
        if (move == 0)
        {
            return nominal;
        }

        return move <= nominal ? move - 1 : move;
    }

    private static double[] ValuesOf(Marginal marginal, int steps)
    {
        var tail = marginal.HasEnds ? 0 : Tail;
        var (first, last) = (marginal.Quantile(tail), marginal.Quantile(1 - tail));
        double Between(double place) =>
            Tidy(
                marginal.Quantile(double.Lerp(tail, 1 - tail, place)),
                Math.Abs(first) + Math.Abs(last),
                first * last < 0
            );
        var inner = Enumerable.Range(1, steps - 2).Select(step => Between((double)step / (steps - 1)));
        return [.. inner.Prepend(first).Prepend(marginal.Parameter.Nominal ?? Between(0.5)).Append(last).Distinct()];
    }

    /// <summary>
    /// Drops the rounding of the arithmetic, so that the middle of 0.1 and 0.5 is stored as 0.3 and is known for the
    /// nominal value.
    /// </summary>
    private static double Tidy(double value, double scale, bool passesZero)
    {
        if (passesZero && Math.Abs(value) < 1e-15 * scale)
        {
            return 0;
        }

        // The conversion to decimal rounds to 15 digits, and holds them only within this range.
        return Math.Abs(value) is > 1e-7 and < 1e15 ? (double)(decimal)value : value;
    }

    private long MovesOf(int factor) => (Marginals[factor].Listed?.Count ?? unlisted[factor].Length) - 1;
}

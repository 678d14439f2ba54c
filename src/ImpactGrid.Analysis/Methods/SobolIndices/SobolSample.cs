using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs.SobolIndices;

namespace ImpactGrid.Analysis.Methods.SobolIndices;

/// <summary>
/// One output over the blocks of a Sobol design. The intervals come from the scatter between the design's independent
/// replicates. That scatter misses what is too rare to have been drawn, so they are widened where few blocks carry an
/// index, and the indices are withheld where few carry the whole variance.
/// </summary>
internal sealed class SobolSample(int factors, SaltelliDetails details)
{
    /// <summary>Where this many blocks carry a sum, the scatter between the replicates is enough.</summary>
    private const double Many = 50;

    /// <summary>
    /// An input with no effect can still change the last digit of an output. An index this small is that and no more.
    /// </summary>
    private const double Rounding = 1e-13;

    /// <summary>An event that n trials never showed has a probability below this over n, with 95% confidence.</summary>
    private const double RuleOfThree = 3;

    private readonly SobolSums[] replicates =
    [
        .. Enumerable.Range(0, details.Replicates).Select(_ => new SobolSums(factors, details.SecondOrder)),
    ];

    /// <summary>For each factor, the squares of the changes that it made.</summary>
    private readonly EffectiveCount[] changes = new EffectiveCount[factors];

    /// <summary>The square of the output's range within each block.</summary>
    private EffectiveCount spreads;

    public void Add(long block, ReadOnlySpan<double> y)
    {
        replicates[block % replicates.Length].Add(y);
        var (lowest, highest) = (y[0], y[0]);
        foreach (var value in y)
        {
            (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
        }

        spreads.Add((highest - lowest) * (highest - lowest));
        for (var factor = 0; factor < factors; factor++)
        {
            var change = y[2 + factor] - y[0];
            changes[factor].Add(change * change);
        }
    }

    /// <param name="inputs">The factors' names.</param>
    public SobolEffects Effects(IReadOnlyList<string> inputs, BlockCount blocks)
    {
        var filled = Array.FindAll(replicates, replicate => !replicate.IsEmpty);
        var all = Sum(filled);
        var leftOut = Array.ConvertAll(filled, replicate => Sum(filled.Where(other => other != replicate)));
        var student = Confidence.Student(filled.Length);
        var withheld = spreads.IsFew;

        Estimate Index(Func<SobolSums, double> index, int factor, bool isTotal)
        {
            if (withheld)
            {
                return Estimate.Undefined;
            }

            if (all.Total(factor) < Rounding)
            {
                return new Estimate(0, 0, Math.Min(1, RuleOfThree / spreads.Count));
            }

            var value = Math.Abs(index(all)) < Rounding ? 0 : index(all);
            var scatter = Confidence.Jackknife(value, leftOut.Select(index), student);
            return Widened(scatter, all.Total(factor), changes[factor].Count, isTotal);
        }

        var singles = inputs.Select(
            (name, i) =>
                new SobolIndex(
                    name,
                    Index(sums => sums.First(i), i, isTotal: false),
                    Index(sums => sums.Total(i), i, isTotal: true)
                )
        );
        var pairs =
            from i in Enumerable.Range(0, details.SecondOrder ? factors : 0)
            from j in Enumerable.Range(i + 1, factors - i - 1)
            let weaker = all.Total(i) < all.Total(j) ? i : j
            select new PairIndex(inputs[i], inputs[j], Index(sums => sums.Second(i, j), weaker, isTotal: false));
        return new SobolEffects(
            blocks,
            [.. singles.OrderByDescending(each => each.Total.Value)],
            [.. pairs.OrderByDescending(each => each.Index.Value)]
        )
        {
            TooFewCases = withheld && spreads.Sum > 0,
        };
    }

    /// <summary>
    /// Allows for two more blocks of the weight of those that carry the sums. One that adds to the variance lowers the
    /// index, and one that adds to the input's changes raises it.
    /// </summary>
    /// <param name="total">The input's total index.</param>
    /// <param name="carrying">How many blocks carry that.</param>
    private Estimate Widened(Estimate index, double total, double carrying, bool isTotal)
    {
        var ofVariance = spreads.Count < 2 * Many ? Math.Abs(index.Value) / spreads.Count : 0;
        var ofChange = carrying < Many ? total / Math.Max(1, carrying) : 0;
        if (isTotal)
        {
            return index with { Low = index.Low - 2 * ofVariance, High = index.High + 2 * ofChange };
        }

        // A term of a lower order is a change times a deviation, and can have either sign.
        var ofProduct = Math.Max(ofChange, Math.Sqrt(ofChange / spreads.Count));
        return index with { Low = index.Low - 2 * ofVariance - ofProduct, High = index.High + 2 * ofProduct };
    }

    private SobolSums Sum(IEnumerable<SobolSums> parts)
    {
        var sum = new SobolSums(factors, details.SecondOrder);
        foreach (var part in parts)
        {
            sum.Add(part);
        }

        return sum;
    }
}

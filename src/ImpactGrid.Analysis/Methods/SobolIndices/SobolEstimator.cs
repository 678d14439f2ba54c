using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs.SobolIndices;

namespace ImpactGrid.Analysis.Methods.SobolIndices;

/// <summary>Sobol indices, with intervals from the scatter between the design's independent replicates.</summary>
internal sealed class SobolEstimator(RunData data, SaltelliDetails details)
    : BlockEstimator(data, SaltelliDesign.BlockSize(data.Factors.Count, details.SecondOrder), [])
{
    /// <summary>
    /// An input with no effect can still change the last digit of an output. An index this small is that and no more.
    /// </summary>
    private const double Rounding = 1e-13;

    private readonly SobolSums[][] sums =
    [
        .. data.Outputs.Select(_ =>
            Enumerable
                .Range(0, details.Replicates)
                .Select(_ => new SobolSums(data.Factors.Count, details.SecondOrder))
                .ToArray()
        ),
    ];

    protected override void Add(int output, long block, ReadOnlySpan<double> y) =>
        sums[output][block % details.Replicates].Add(y);

    protected override BlockEffects Measure(int output, BlockCount blocks)
    {
        var replicates = Array.FindAll(sums[output], replicate => !replicate.IsEmpty);
        var all = Sum(replicates);
        var leftOut = Array.ConvertAll(replicates, replicate => Sum(replicates.Where(other => other != replicate)));
        var student = Confidence.Student(replicates.Length);
        Estimate Index(Func<SobolSums, double> index) =>
            Math.Abs(index(all)) < Rounding
                ? default
                : Confidence.Jackknife(index(all), leftOut.Select(index), student);

        var factors = Data.Factors.Select((factor, at) => (factor.Name, At: at)).ToArray();
        var singles = factors.Select(i => new SobolIndex(
            i.Name,
            Index(sum => sum.First(i.At)),
            Index(sum => sum.Total(i.At))
        ));
        var pairs = factors
            .Where(_ => details.SecondOrder)
            .SelectMany(
                i => factors.Skip(i.At + 1),
                (i, j) => new PairIndex(i.Name, j.Name, Index(sum => sum.Second(i.At, j.At)))
            );
        return new SobolEffects(
            blocks,
            [.. singles.OrderByDescending(each => each.Total.Value)],
            [.. pairs.OrderByDescending(each => each.Index.Value)]
        );
    }

    private SobolSums Sum(IEnumerable<SobolSums> parts)
    {
        var sum = new SobolSums(Data.Factors.Count, details.SecondOrder);
        foreach (var part in parts)
        {
            sum.Add(part);
        }

        return sum;
    }
}

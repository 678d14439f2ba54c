using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods;

/// <summary>
/// For designs whose estimators compare the cases within a block of consecutive rows. A block counts for an output only
/// if every case in it has that output, because one case left out alone would pair the others wrongly.
/// </summary>
internal abstract class BlockEstimator(RunData data, int blockSize, IReadOnlyList<Column> inputs) : IEffectEstimator
{
    private const int SkimmedRows = 1 << 17;

    private readonly double[][] columns = [.. data.Outputs.Concat(inputs).Select(_ => new double[blockSize])];
    private readonly (long Used, long Dropped)[] counts = new (long, long)[data.Outputs.Length];
    private long block = -1;
    private int filled;

    public IReadOnlyList<Column> Inputs => inputs;

    protected RunData Data => data;

    public void Add(RowBlock rows)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            var (number, place) = Math.DivRem(rows.Indices[row], blockSize);
            filled = number == block ? filled + 1 : 1;
            block = number;
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column][place] = rows.Numbers[column] is { Length: > 0 } numbers ? numbers[row] : double.NaN;
            }

            if (filled == blockSize)
            {
                for (var output = 0; output < counts.Length; output++)
                {
                    Offer(output);
                }
            }
        }
    }

    /// <summary>The whole blocks among the first rows of a large run are a fair sample of all of them.</summary>
    public static IReadOnlyList<CaseRange>? Subset(RunData data) =>
        data.Cases.Stored > SkimmedRows ? [new CaseRange(0, SkimmedRows)] : null;

    public Effects Complete(int output) => Measure(output, new BlockCount(counts[output].Used, counts[output].Dropped));

    /// <param name="y">The output in each case of a whole block, on its reduced scale.</param>
    protected abstract void Add(int output, long block, ReadOnlySpan<double> y);

    protected abstract BlockEffects Measure(int output, BlockCount blocks);

    /// <summary>An input in each case of the current block; NaN where it is text.</summary>
    protected ReadOnlySpan<double> Input(int input) => columns[counts.Length + input];

    private void Offer(int output)
    {
        var (y, scale) = (columns[output], data.Scales[output]);
        for (var at = 0; at < y.Length; at++)
        {
            y[at] = scale.Reduce(y[at]);
            if (double.IsNaN(y[at]))
            {
                counts[output].Dropped++;
                return;
            }
        }

        counts[output].Used++;
        if (!scale.IsConstant)
        {
            Add(output, block, y);
        }
    }
}

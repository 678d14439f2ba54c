using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>
/// Rank correlations and first-order indices of a plain sample. Ranking needs the values in memory, so a large run
/// gives its first rows, which in each of these designs are a fair sample themselves.
/// </summary>
internal sealed class AssociationEstimator : IEffectEstimator
{
    /// <summary>About 100 MB.</summary>
    private const int MostValues = 12_000_000;

    private readonly RunData data;
    private readonly double[][] columns;
    private readonly Dictionary<string, double> codes = [];
    private readonly double[] x,
        y,
        xRanks,
        yRanks,
        ranksByRow;
    private int[][]? orders;
    private int count;

    public AssociationEstimator(RunData data, int mostRows)
    {
        var rows = Math.Min(
            Math.Min(data.Cases.Stored, mostRows),
            Math.Min(1 << 17, MostValues / (data.Outputs.Length + data.Factors.Count))
        );
        this.data = data;
        Inputs = data.FactorColumns;
        columns = [.. data.Outputs.Concat(Inputs).Select(_ => new double[rows])];
        (x, y, xRanks, yRanks, ranksByRow) = (
            new double[rows],
            new double[rows],
            new double[rows],
            new double[rows],
            new double[rows]
        );
    }

    public IReadOnlyList<Column> Inputs { get; }

    public bool IsFull => count == x.Length;

    public void Add(RowBlock rows)
    {
        var taken = Math.Min(rows.Count, x.Length - count);
        foreach (var (column, values) in columns.Index())
        {
            if (rows.Texts[column] is not { Length: > 0 } texts)
            {
                Array.Copy(rows.Numbers[column], 0, values, count, taken);
                continue;
            }

            for (var row = 0; row < taken; row++)
            {
                codes.TryAdd(texts[row] ?? "", codes.Count);
                values[count + row] = codes[texts[row] ?? ""];
            }
        }

        count += taken;
    }

    public Effects Complete(int output)
    {
        var varies = !data.Scales[output].IsConstant && Rank(output);
        var all = data.Factors.Select(
            (factor, at) =>
                varies ? Relate(at, output) : new Association(factor.Name, Estimate.Undefined, Estimate.Undefined)
        );
        var ranked = all.OrderByDescending(each => each.First.Value)
            .ThenByDescending(each => Math.Abs(each.RankCorrelation.Value));
        return new SampleEffects(count, [.. ranked]);
    }

    /// <returns>Whether the output varies in the rows kept.</returns>
    private bool Rank(int output)
    {
        var order = Ranks.Order(columns[output].AsSpan(0, count));
        for (var at = 0; at < order.Length; at++)
        {
            y[at] = columns[output][order[at]];
        }

        Ranks.OfSorted(y.AsSpan(0, order.Length), yRanks);
        for (var at = 0; at < order.Length; at++)
        {
            ranksByRow[order[at]] = yRanks[at];
        }

        return order.Length > 1 && y[0] < y[order.Length - 1];
    }

    private Association Relate(int factor, int output)
    {
        orders ??= [.. columns.Skip(data.Outputs.Length).Select(values => Ranks.Order(values.AsSpan(0, count)))];
        var (inputs, outputs, scale, n) = (
            columns[data.Outputs.Length + factor],
            columns[output],
            data.Scales[output],
            0
        );
        foreach (var row in orders[factor])
        {
            if (!double.IsNaN(outputs[row]))
            {
                (x[n], y[n], yRanks[n]) = (inputs[row], scale.Reduce(outputs[row]), ranksByRow[row]);
                n++;
            }
        }

        var isText = Inputs[factor].Type == ColumnType.Text;
        Ranks.OfSorted(x.AsSpan(0, n), xRanks);
        var correlation = isText ? Estimate.Undefined : Ranks.Correlation(xRanks.AsSpan(0, n), yRanks.AsSpan(0, n));
        return new Association(
            data.Factors[factor].Name,
            CorrelationRatio.Of(x.AsSpan(0, n), y.AsSpan(0, n), isText, residuals: xRanks),
            correlation
        );
    }
}

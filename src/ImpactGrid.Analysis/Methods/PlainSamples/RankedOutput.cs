using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>One output of a plain sample, in order of size, to be related to each input in turn.</summary>
internal sealed class RankedOutput
{
    private readonly double[] values;
    private readonly bool isLattice;

    /// <summary>The rows that have a value, from the lowest value to the highest.</summary>
    private readonly int[] order;
    private readonly double[] ranks;
    private readonly double[] inputRanks;
    private readonly double[] x;
    private readonly double[] y;
    private readonly double[] work;

    /// <param name="values">By row, near 1 in size; NaN where there is none.</param>
    /// <param name="isLattice">Whether the rows are a Sobol sequence.</param>
    public RankedOutput(double[] values, bool isLattice)
    {
        this.isLattice = isLattice;
        this.values = values;
        order = Ranks.Order(values);
        ranks = new double[values.Length];
        inputRanks = new double[values.Length];
        work = new double[values.Length];
        x = new double[order.Length];
        y = new double[order.Length];
        Ranks.ByRow(values, order, ranks);
        Varies = order.Length > 1 && values[order[0]] < values[order[^1]];

        var mean = order.Sum(row => values[row]) / order.Length;
        var deviations = new EffectiveCount();
        foreach (var row in order)
        {
            deviations.Add((values[row] - mean) * (values[row] - mean));
        }

        TooFewCases = deviations.IsFew;
    }

    public bool Varies { get; }

    /// <summary>Whether every row has a value.</summary>
    public bool IsComplete => order.Length == values.Length;

    /// <summary>See <see cref="Effects.TooFewCases"/>.</summary>
    public bool TooFewCases { get; }

    /// <summary>Independent inputs' first-order indices sum to at most 1, which bounds each by the others.</summary>
    public static Association[] WithinWhole(Association[] associations)
    {
        var certain = associations.Where(each => each.First.IsDefined).Sum(each => each.First.Low);
        return Array.ConvertAll(associations, each =>
        {
            var room = Math.Max(each.First.Value, 1 - certain + each.First.Low);
            return each with { First = each.First with { High = Math.Min(each.First.High, room) } };
        });
    }

    /// <param name="input">By row.</param>
    /// <param name="inputOrder">The rows from the input's lowest value to its highest.</param>
    /// <param name="isText">Whether the input's numbers only tell words apart.</param>
    public Association Relate(string name, double[] input, int[] inputOrder, bool isText)
    {
        var rows = IsComplete ? inputOrder : Array.FindAll(inputOrder, row => !double.IsNaN(values[row]));
        if (!Varies || rows.Length < order.Length)
        {
            return Association.Undefined(name);
        }

        for (var at = 0; at < rows.Length; at++)
        {
            x[at] = input[rows[at]];
            y[at] = values[rows[at]];
        }

        var first = TooFewCases ? Estimate.Undefined : CorrelationRatio.Of(x, y, isText, isLattice, work);
        if (isText)
        {
            return new Association(name, first, Estimate.Undefined);
        }

        Ranks.ByRow(input, rows, inputRanks);
        return new Association(name, first, Ranks.Correlation(inputRanks, rows, ranks, order, work));
    }
}

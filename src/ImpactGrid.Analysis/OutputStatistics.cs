using System.Runtime.InteropServices;
using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Analysis;

/// <summary>The moments and exact quantiles of every output, in memory that does not grow with the run.</summary>
/// <param name="mostHeld">
/// A run with up to this many values, 128 MB by default, is held in memory, which spares reading it again.
/// </param>
/// <param name="mostSorted">
/// Values kept for one quantile of one output. By default all of them together stay under 100 MB.
/// </param>
internal sealed class OutputStatistics(RunData data, int mostHeld = 16_000_000, int? mostSorted = null)
{
    private readonly List<double>[]? held =
        data.Cases.Stored * data.Outputs.Length > mostHeld
            ? null
            : [.. data.Outputs.Select(_ => new List<double>((int)data.Cases.Stored))];

    private readonly Moments[] moments = new Moments[data.Outputs.Length];

    private readonly ExactQuantiles[] quantiles =
    [
        .. data.Scales.Select(scale => new ExactQuantiles(
            new Bracket(scale.Min, scale.Max, data.Cases.Stored),
            mostSorted ?? Math.Min(1 << 18, 4_000_000 / data.Outputs.Length),
            0.05,
            0.5,
            0.95
        )),
    ];

    /// <summary>The first pass, which other analyses share.</summary>
    public void Add(RowBlock rows)
    {
        for (var output = 0; output < moments.Length; output++)
        {
            var values = rows.Numbers[output].AsSpan(0, rows.Count);
            moments[output].Add(values, data.Scales[output]);
            quantiles[output].Add(values);
            held?[output].AddRange(values);
        }
    }

    /// <summary>Reads the run again as often as the quantiles need.</summary>
    public Statistics[] Complete()
    {
        Array.ForEach(quantiles, each => each.EndPass());
        while (
            Enumerable.Range(0, quantiles.Length).Where(output => !quantiles[output].IsDone).ToArray()
                is { Length: > 0 } open
        )
        {
            ShowAgain(open);
            Array.ForEach(open, output => quantiles[output].EndPass());
        }

        return [.. data.Scales.Select((scale, output) => Of(scale, moments[output], quantiles[output]))];
    }

    private void ShowAgain(int[] outputs)
    {
        if (held is not null)
        {
            Array.ForEach(outputs, output => quantiles[output].Add(CollectionsMarshal.AsSpan(held[output])));
            return;
        }

        foreach (var rows in data.Read([.. outputs.Select(output => data.Outputs[output])], []))
        {
            foreach (var (column, output) in outputs.Index())
            {
                quantiles[output].Add(rows.Numbers[column].AsSpan(0, rows.Count));
            }
        }
    }

    private static Statistics Of(OutputScale scale, Moments moments, ExactQuantiles quantiles) =>
        new(
            moments.Count,
            scale.Restore(moments.Mean),
            scale.Unit * moments.Std,
            scale.Min,
            scale.Max,
            quantiles[0.05],
            quantiles[0.5],
            quantiles[0.95]
        );
}

using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Runs;

/// <summary>Totals that each commit keeps up to date, so that a summary reads no rows.</summary>
/// <param name="Warnings">Cases by warning name.</param>
/// <param name="Ranges">By the column of each numeric output that varies, over the solved cases.</param>
public sealed record Tally(Dictionary<string, long> Warnings, Dictionary<string, Extremes> Ranges)
{
    /// <summary>The cases that the study's <c>where</c> rules out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Skipped { get; set; }

    public void Add(RowBatch batch)
    {
        Skipped += batch.Layout.Where is null ? 0 : batch.Messages.Count(message => message == RowBatch.Skipped);
        foreach (var warning in batch.Layout.Warnings)
        {
            var count = 0L;
            foreach (var warnings in batch.Warnings)
            {
                count += (warnings >> warning.Bit) & 1;
            }

            if (count > 0)
            {
                Warnings[warning.Name] = Warnings.GetValueOrDefault(warning.Name) + count;
            }
        }

        foreach (var (index, column) in batch.Layout.StoredNumbers.Index().Where(each => each.Item.IsOutput))
        {
            var widened = Widen(
                Ranges.GetValueOrDefault(column.Name) ?? new(double.MaxValue, double.MinValue),
                batch.Numbers[index],
                batch.Messages
            );
            if (widened.Min <= widened.Max)
            {
                Ranges[column.Name] = widened;
            }
        }
    }

    private static Extremes Widen(Extremes known, double[] values, string?[] messages)
    {
        var (min, max) = known;
        for (var row = 0; row < values.Length; row++)
        {
            // An empty value is NaN, which fails both comparisons.
            var value = values[row];
            if ((value < min || value > max) && messages[row] is null && double.IsFinite(value))
            {
                (min, max) = (Math.Min(min, value), Math.Max(max, value));
            }
        }

        return new Extremes(min, max);
    }
}

public sealed record Extremes(double Min, double Max);

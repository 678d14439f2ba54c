using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Tells a row that sums up other rows, such as a subtotal or an average, from a row of data.</summary>
/// <param name="rows">The rows under the head, for a second look at them.</param>
internal sealed partial class SummaryRows(TableHead head, IEnumerable<TableRow> rows)
{
    private const int MaxLabelLength = 40;

    /// <summary>Each takes a pass through the rows before it, and a summary would be among the first.</summary>
    private const int MaxComparisons = 4;

    private readonly int[] labelColumns = [.. Enumerable.Range(0, head.Headings.Count).Except(head.Known)];
    private int comparisons;

    public bool Is(TableRow row)
    {
        foreach (var column in head.Known)
        {
            if (row.KindOf(column) == CellKind.Summary)
            {
                return true;
            }
        }

        foreach (var column in labelColumns)
        {
            if (SaysSummary(row, row[column]))
            {
                return true;
            }
        }

        // In a table with no labels, the word stands in the place of the first value.
        return head.Known.Contains(row.FirstFilled) && SaysSummary(row, row[row.FirstFilled]);
    }

    private static double? NumberIn(ReadOnlySpan<char> cell, out double rounding)
    {
        var text = cell.ToString().Replace(',', '.');
        var point = text.IndexOf('.', StringComparison.Ordinal);
        rounding = 0.5 * Math.Pow(10, point < 0 ? 0 : point + 1 - text.Length);
        return Numeral.IsPlain(text, out _) ? double.Parse(text, CultureInfo.InvariantCulture) : null;
    }

    private bool SaysSummary(TableRow row, ReadOnlySpan<char> label)
    {
        if (label.Length > MaxLabelLength || label is [] or [>= '0' and <= '9', ..] || !Statistic().IsMatch(label))
        {
            return false;
        }

        if (Total().IsMatch(label))
        {
            return true;
        }

        // "Mean" and "max" also name scenarios, so the numbers decide.
        comparisons++;
        return comparisons <= MaxComparisons && FollowsFromEarlierRows(row, Average().IsMatch(label));
    }

    /// <param name="saysAverage">
    /// An average in the last row counts whatever its numbers, which may be weighted or out of date.
    /// </param>
    private bool FollowsFromEarlierRows(TableRow row, bool saysAverage)
    {
        var columns = head.Known.Where(column => NumberIn(row[column], out _) is not null).ToList();
        var earlier = columns.ConvertAll(_ => new List<double>());
        var (count, isLast) = (0, true);
        foreach (var other in rows.Where(other => other.Line != row.Line))
        {
            if (other.Line > row.Line)
            {
                isLast = false;
                break;
            }

            count++;
            foreach (var (index, column) in columns.Index())
            {
                if (NumberIn(other[column], out _) is { } value)
                {
                    earlier[index].Add(value);
                }
            }
        }

        bool Equals(Func<List<double>, double> statistic) =>
            columns
                .Zip(earlier)
                .All(each =>
                    NumberIn(row[each.First], out var rounding) is { } value
                    && each.Second.Count > 0
                    && Math.Abs(value - statistic(each.Second)) <= rounding + 1e-9 * Math.Abs(value)
                );
        Func<List<double>, double>[] statistics = [Enumerable.Sum, Enumerable.Average, Enumerable.Min, Enumerable.Max];
        var isFirstSuchLabel = comparisons == 1;
        return count >= 2
            && ((saysAverage && isLast && isFirstSuchLabel) || (columns.Count > 0 && statistics.Any(Equals)));
    }

    [GeneratedRegex(
        @"total|summe|gesamt|\b(?:sum|average|avg|ave|mean|mittel(?:wert)?|moyenne|max(?:imum)?|min(?:imum)?)\b"
            + @"|計|平\s*均|最\s*[大小]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(
        @"^\W*(?:totals?|sum|(?:zwischen)?summe|gesamt|計)\W*$|\b(?:sub|grand)\W?totals?\b|\stotal\W*$"
            + @"|[小合総累]\s*計\W*$|\s集?計\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    [GeneratedRegex(@"^\W*(?:average|avg|ave|mean|mittel(?:wert)?|moyenne|平\s*均\s*値?)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Average();
}

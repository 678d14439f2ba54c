using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Says where a table is not read as it looks. Each gives null where there is nothing to say.</summary>
internal static class TableNotices
{
    private const int MaxListed = 8;

    public static string? OtherSheets(TableSource source, List<string> others) =>
        others.Count == 0 ? null : $"the sheet {source.Sheet!.Name} is read, and not {string.Join(", ", others)}.";

    public static string? Skipped(IEnumerable<TableRow> skipped)
    {
        // These tell a program how to read the file, and say nothing of its contents.
        var firstCells = skipped
            .Where(row => row[0] is not (['s', 'e', 'p', '=', ..] or ['`', '`', '`', ..] or "\u001A"))
            .ToDictionary(row => row.Line, row => Suggestion.Quote(row.Shown(row.FirstFilled)));
        var runs = RunsOf(firstCells.Keys.Order()).ConvertAll(run => $"{Lines(run)} ({firstCells[run.First]})");
        return runs.Count == 0 ? null : $"skipped, as no part of the table: {Listed(runs)}.";
    }

    public static string? HiddenRows(List<int> lines) =>
        lines.Count == 0
            ? null
            : $"rows that are hidden or filtered out are read too: {Listed(RunsOf(lines).ConvertAll(Lines))}. "
                + "Delete them to leave them out.";

    public static string? HiddenColumns(TableSource source, TableHead head)
    {
        var hidden = head
            .Known.Where(column => source.HiddenColumns.Any(range => range.First <= column && column <= range.Last))
            .Select(column => head.Headings[column].Text)
            .ToList();
        return hidden.Count == 0 ? null : $"hidden columns are read too: {Listed(hidden)}.";
    }

    private static List<(int First, int Last)> RunsOf(IEnumerable<int> lines)
    {
        var runs = new List<(int First, int Last)>();
        foreach (var line in lines)
        {
            if (runs.Count > 0 && runs[^1].Last == line - 1)
            {
                runs[^1] = (runs[^1].First, line);
            }
            else
            {
                runs.Add((line, line));
            }
        }

        return runs;
    }

    private static string Lines((int First, int Last) run) =>
        run.First == run.Last ? $"line {run.First}" : $"lines {run.First} to {run.Last}";

    private static string Listed(List<string> items) =>
        string.Join(", ", items.Take(MaxListed)) + (items.Count > MaxListed ? " and more" : "");
}

using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Optima;

/// <summary>
/// An optimization's tables for a terminal. <see cref="OptimaFinding"/> has the sentences that go with them.
/// </summary>
internal static class OptimaText
{
    private const int MostOfFront = 12;

    /// <summary>The table of optima, as <c>run</c> prints it.</summary>
    public static string Summary(RunOptima optima)
    {
        var tables = new OptimaTables(optima);
        return Of(tables.Best(MostOfFront), tables.NearestMisses());
    }

    /// <summary>With the margins, the runners-up and whole fronts, as <c>analyze</c> prints it.</summary>
    public static string Full(RunOptima optima)
    {
        var tables = new OptimaTables(optima);
        return Of(tables.Margins(), tables.Fragility(), tables.RunnersUp(), tables.Best(), tables.NearestMisses());
    }

    /// <summary>Leaves out tables with no rows, and columns with nothing in them.</summary>
    public static string Of(params IEnumerable<TitledTable> tables) =>
        string.Join("\n\n", tables.Where(table => table.Rows.Count > 0).Select(TextOf));

    private static string TextOf(TitledTable table)
    {
        var used = Enumerable
            .Range(0, table.Headings.Length)
            .Where(column => table.Rows.Any(row => row[column].Length > 0))
            .ToArray();
        string[] Kept(string[] row) => [.. used.Select(column => row[column])];
        var rows = TextTable.Of(Kept(table.Headings), [.. table.Rows.Select(Kept)]);
        return $"{TextTable.Printable(table.Title)}\n{rows.TrimEnd()}";
    }
}

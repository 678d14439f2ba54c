using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Scanning;

/// <summary>A block of rows whose columns are found by name. An unsolved case has no outputs.</summary>
internal sealed class ScannedRows(RowBlock block, List<string> columns)
{
    public int Count => block.Count;

    public long[] Indices => block.Indices;

    public string?[] Messages => block.Messages;

    public double[] Numbers(Column column) => block.Numbers[columns.IndexOf(column.Name)];

    public string?[] Texts(Column column) => block.Texts[columns.IndexOf(column.Name)];
}

/// <summary>Gathers something for a report as the rows go by, in memory that does not grow with the run.</summary>
internal interface IGatherer
{
    IEnumerable<Column> Columns { get; }

    void Add(ScannedRows rows);
}

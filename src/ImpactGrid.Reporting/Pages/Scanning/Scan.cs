using ImpactGrid.Analysis;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Scanning;

internal static class Scan
{
    /// <summary>One pass over a run serves all the gatherers.</summary>
    public static void Through(
        ResultStore store,
        StoredRun run,
        IReadOnlyList<IGatherer> gatherers,
        CancellationToken cancellation
    )
    {
        var columns = gatherers.SelectMany(gatherer => gatherer.Columns).Distinct().ToArray();
        Column[] outputs = [.. columns.Where(column => column.IsOutput && column.Type != ColumnType.Text)];
        Column[] others = [.. columns.Except(outputs)];
        List<string> names = [.. outputs.Concat(others).Select(column => column.Name)];
        foreach (var block in new RunData(store, run, cancellation).Read(outputs, others))
        {
            var rows = new ScannedRows(block, names);
            foreach (var gatherer in gatherers)
            {
                gatherer.Add(rows);
            }
        }
    }
}

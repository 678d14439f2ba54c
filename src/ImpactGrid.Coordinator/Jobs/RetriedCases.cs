using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// The solved cases that a retry has set aside, by the inputs that the design sets. The waves after a retried case may
/// differ from the first time, and whichever of their cases were solved then are copied from here.
/// </summary>
internal sealed class RetriedCases
{
    /// <summary>Bounds the memory. Cases beyond it are solved again.</summary>
    private const int MostCases = 3_000_000;

    private readonly Dictionary<string, (RowBatch Rows, int Row)> solved = [];
    private readonly CaseRunner runner;
    private readonly SetAsideRows setAside;
    private readonly Column[] keys;

    private RetriedCases(ResultStore store, StoredRun run, Study study, StoredCases cases)
    {
        (runner, setAside) = (new CaseRunner(study), new SetAsideRows(store.Database, run.Number));
        keys = [.. study.Design.Varied.Select(field => run.Layout.Find(field.Column)!)];
        foreach (var rows in cases.Read(new CaseRange(0, cases.End)).TakeWhile(_ => solved.Count < MostCases))
        {
            foreach (var (row, key) in KeysOf(rows).Index().Where(each => rows.Messages[each.Index] is null))
            {
                solved.TryAdd(key, (rows, row));
            }
        }
    }

    /// <summary>Null where nothing is set aside.</summary>
    public static RetriedCases? Of(ResultStore store, StoredRun run, Study study) =>
        StoredCases.SetAsideFrom(store.Database, run) is { End: > 0 } cases ? new(store, run, study, cases) : null;

    /// <returns>The rows of each unbroken stretch of known cases.</returns>
    public List<RowBatch> Find(CaseRange cases, ReadOnlySpan<double> points)
    {
        var rows = runner.Inputs(cases.Start, (int)cases.Count, points);
        var (known, moves) = (new RangeSet(), new List<(long From, long To)>());
        foreach (var (row, key) in KeysOf(rows).Index())
        {
            if (solved.TryGetValue(key, out var found))
            {
                CopyResults(found.Rows, found.Row, rows, row);
                known.Add(new CaseRange(row, 1));
                moves.Add((found.Rows.Start + found.Row, rows.Start + row));
            }
        }

        setAside.RestoreLogs(moves);
        return [.. known.Ranges.Select(stretch => rows.Slice((int)stretch.Start, (int)stretch.Count))];
    }

    private static void CopyResults(RowBatch source, int from, RowBatch target, int to)
    {
        foreach (var (index, _) in target.Layout.StoredNumbers.Index().Where(each => each.Item.IsOutput))
        {
            target.Numbers[index][to] = source.Numbers[index][from];
        }

        foreach (var (index, _) in target.Layout.StoredTexts.Index().Where(each => each.Item.IsOutput))
        {
            target.Texts[index][to] = source.Texts[index][from];
        }

        target.Warnings[to] = source.Warnings[from];
    }

    private IEnumerable<string> KeysOf(RowBatch rows)
    {
        var source = RowSource.Of(rows, keys);
        string TextOf(int column, int row) =>
            keys[column].Type == ColumnType.Text
                ? source.Texts[column][row] ?? ""
                : ValueText.Of(source.Numbers[column][row]);

        return Enumerable
            .Range(0, rows.Count)
            .Select(row => string.Join('\0', keys.Select((_, column) => TextOf(column, row))));
    }
}

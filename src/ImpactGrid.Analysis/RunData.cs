using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis;

/// <summary>
/// A stored run as outputs and factors. In the rows that it reads, the outputs come first, and a failed case has none.
/// </summary>
public sealed class RunData
{
    private readonly ResultStore store;
    private readonly CancellationToken cancellation;

    public RunData(ResultStore store, StoredRun run, CancellationToken cancellation)
    {
        (this.store, this.cancellation, Run) = (store, cancellation, run);
        Outputs =
        [
            .. run.Layout.Columns.Where(column =>
                column.IsOutput && column.Type != ColumnType.Text && RangeOf(column) is not null
            ),
        ];
        Scales = [.. Outputs.Select(column => RangeOf(column)!)];
        Factors = run.Layout.Design.Factors;
    }

    public StoredRun Run { get; }

    /// <summary>The numeric outputs that have a value in some case.</summary>
    public Column[] Outputs { get; }

    public OutputScale[] Scales { get; }

    public IReadOnlyList<Factor> Factors { get; }

    public Column[] FactorColumns => [.. Factors.Select(factor => Run.Layout.Find(factor.Column)!)];

    public IEnumerable<RowBlock> Read(Column[] outputs, IEnumerable<Column> more, IEnumerable<CaseRange>? ranges = null)
    {
        foreach (var rows in store.Rows.Read(Run, [.. outputs, .. more], ranges))
        {
            cancellation.ThrowIfCancellationRequested();

            // An output that is also an input is stored with its value when the case fails.
            for (var output = 0; output < outputs.Length && Run.Failed > 0; output++)
            {
                var (values, column) = (rows.Numbers[output], outputs[output]);
                for (var row = 0; row < rows.Count && column.IsInput; row++)
                {
                    values[row] = rows.Messages[row] is null ? column.FixedNumber ?? values[row] : double.NaN;
                }
            }

            yield return rows;
        }
    }

    private OutputScale? RangeOf(Column column) =>
        Run.Tally.Ranges.TryGetValue(column.Name, out var range) ? new OutputScale(range.Min, range.Max)
        : column.FixedNumber is { } value && Run.Stored > Run.Failed ? new OutputScale(value, value)
        : null;
}

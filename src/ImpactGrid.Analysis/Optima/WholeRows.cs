using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Optima;

/// <summary>A few chosen cases with all their columns.</summary>
public static class WholeRows
{
    /// <summary>In the order given. An index that is not stored is passed over.</summary>
    public static List<WholeRow> Read(ResultStore store, StoredRun run, IEnumerable<long> indices) =>
        [
            .. store
                .Rows.Read(run, run.Layout.Columns, indices.Select(index => new CaseRange(index, 1)))
                .SelectMany(block =>
                    Enumerable
                        .Range(0, block.Count)
                        .Select(row => new WholeRow(
                            block.Indices[row],
                            block.Messages[row],
                            [
                                .. run
                                    .Layout.Warnings.Where(warning => warning.IsIn(block.Warnings[row]))
                                    .Select(warning => warning.Name),
                            ],
                            [
                                .. run.Layout.Columns.Select(
                                    (column, at) =>
                                        column.Type == ColumnType.Text
                                            ? new ColumnValue(column.Name, double.NaN, block.Texts[at][row])
                                            : new ColumnValue(column.Name, block.Numbers[at][row], null)
                                ),
                            ]
                        ))
                ),
        ];

    /// <summary>
    /// Null where there is no condition, the case was not solved, or it lacks a value that the condition needs.
    /// </summary>
    public static bool? Meets(this WholeRow row, Condition? condition)
    {
        if (condition is null || row.Message is not null)
        {
            return null;
        }

        return condition.Bind(name => [row[name].Number], name => [row[name].Text]).Holds(0);
    }
}

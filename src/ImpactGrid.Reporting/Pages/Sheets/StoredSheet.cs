using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>
/// The sheet of a stored case. Its inputs, outputs and warnings are always the stored ones; only the working is new.
/// </summary>
internal static class StoredSheet
{
    /// <summary>Another processor may round differently, and an iteration carries that to its own tolerance.</summary>
    private const double Agreement = 1e-7;

    public static Sheet Of(
        ResultStore store,
        StoredRun run,
        StudySource source,
        WholeRow row,
        CancellationToken cancellation
    )
    {
        var (columns, solved) = (run.Layout.Columns, Reworking.Of(run, source, row, cancellation));
        var differing = solved is null ? [] : Differences(run, row, solved).ToArray();
        var otherVersion = solved is not null && solved.Solver.Version != run.SolverVersion;
        SheetValue ValueOf(Column column, int digits, string remark) =>
            new(
                column.Field,
                row[column.Name] is { Text: null, Number: var number } && !double.IsNaN(number)
                    ? Digits.Significant(number, digits)
                    : $"{row[column.Name]}",
                column.Unit,
                column.Description,
                remark
            );
        SheetValue Input(Column column)
        {
            var origin = solved?.Solver.Declaration.Find(column.Field) is { } field ? solved.OriginOf(field) : "";
            var number = row[column.Name].Number;

            // A number that was typed is shown whole. One with every digit filled was drawn or computed.
            var isTyped = origin is "given" or "" && Digits.Significant(number, 12) == Digits.Significant(number, 15);
            return ValueOf(column, isTyped ? 15 : 6, origin);
        }

        string Now(Column column)
        {
            if (solved is null || (!otherVersion && differing.Length == 0))
            {
                return "";
            }

            var field = solved.Values.UnsolvedReason is null ? solved.Solver.Declaration.Find(column.Field) : null;
            return field is null ? "-" : solved.Show(field) ?? "-";
        }

        var filled = columns.Where(column => $"{row[column.Name]}".Length > 0).ToArray();

        // The labels of a reliability run are the sampler's weights and scores, which say nothing of the structure.
        var labels = filled.Where(column =>
            !column.IsInput && !column.IsOutput && run.Layout.Design.Method != ReliabilityRecord.Method
        );
        var utilization = solved is null ? null : Sheet.UtilizationOf(solved.Solver)?.Column;
        var sheet = new Sheet(
            [.. filled.Where(column => column.IsInput && !column.IsIntermediate).Select(Input)],
            [
                .. filled
                    .Where(column => column.IsOutput && row.Message is null)
                    .Select(column => ValueOf(column, 6, Now(column))),
            ],
            [.. run.Layout.Warnings.Where(warning => row.Warnings.Contains(warning.Name))],
            row.IsSkipped ? null : row.Message,
            solved?.Working ?? new Working()
        )
        {
            Labels = [.. labels.Select(column => ValueOf(column, 15, ""))],
            Formulas = FormulaWorking.Of(
                run.Layout,
                column => row[column].Number,
                column => row[column].Text,
                isSolved: row.Message is null
            ),
            Scenarios = Scenarios.Around(store, run, row.CaseIndex, utilization),
            Utilization = StoredUtilization(row, utilization),
            Leading = [.. solved?.Solver.Declaration.Leading.Select(output => output.Name) ?? []],
            Evidence = solved is null ? null : MethodEvidence.Of(run.Solver),
            Notices = [.. Skipped(run, row), .. Notices(run, solved, differing)],
        };
        return row.IsSkipped ? sheet : sheet.TestedBy(run.Layout, CaseValues.Of(row));
    }

    private static double? StoredUtilization(WholeRow row, string? column)
    {
        var stored = row.Cells.Where(cell => cell.Column == column && !double.IsNaN(cell.Number));
        return stored.Select(cell => (double?)cell.Number).FirstOrDefault();
    }

    private static IEnumerable<string> Skipped(StoredRun run, WholeRow row) =>
        row.IsSkipped ? [$"This case was skipped: it does not meet {run.Layout.Where}."] : [];

    private static IEnumerable<string> Notices(StoredRun run, SolvedCase? solved, string[] differing)
    {
        if (solved is null)
        {
            var reason = !SolverCatalog.IsBuiltIn(run.Solver, run.SolverVersion)
                ? $"{run.Solver} is not a built-in solver, and a sheet never starts a program"
                : $"This version cannot read the study as ImpactGrid {run.ProductVersion} did";
            yield return $"{reason}. These are the stored inputs and outputs, with no working.";
            yield break;
        }

        if (solved.Solver.Version != run.SolverVersion)
        {
            yield return $"The run used version {run.SolverVersion} of {run.Solver}, "
                + $"but the working and the curves come from version {solved.Solver.Version}. "
                + "The results show the stored values beside those worked out now.";
        }

        if (differing.Length > 0)
        {
            yield return $"Worked out again, this case differs from what is stored, in {Figures.List(differing)}. "
                + "The working and the curves belong to the new values.";
        }
    }

    private static IEnumerable<string> Differences(StoredRun run, WholeRow row, SolvedCase solved)
    {
        if (row.Message is not null || solved.Values.UnsolvedReason is not null)
        {
            return (row.Message, solved.Values.UnsolvedReason) switch
            {
                (null, var reason) => [$"that it is now unsolved ({reason})"],
                (_, null) => ["that it is now solved"],
                _ => [],
            };
        }

        var values = run
            .Layout.Columns.Where(column =>
                (column.IsInput || column.IsOutput) && !Agrees(column, row[column.Name], solved)
            )
            .Select(column => column.Field);
        return solved.Warnings.Select(warning => warning.Name).SequenceEqual(row.Warnings)
            ? values
            : values.Append("its warnings");
    }

    private static bool Agrees(Column column, ColumnValue stored, SolvedCase solved)
    {
        if (solved.Solver.Declaration.Find(column.Field) is not { } field || field.Column != column.Name)
        {
            return false;
        }

        // A diagnostic is mostly rounding, which differs between processors.
        if (solved.Solver.Declaration.Diagnostics.Contains(field))
        {
            return true;
        }

        var now = solved.Values[field];
        return column.Type == ColumnType.Text
            ? solved.Values.Text(field) == stored.Text
            : now.Equals(stored.Number) || Math.Abs(now - stored.Number) <= Agreement * Math.Abs(stored.Number);
    }
}

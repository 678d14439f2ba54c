using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>Solves a stored case again for its working, which is not stored.</summary>
internal static class Reworking
{
    /// <summary>Only the built-in solvers are known here, so opening a page can never start a user's program.</summary>
    /// <returns>Null for any other solver, and where this version no longer reads the run's study.</returns>
    public static SolvedCase? Of(StoredRun run, StudySource source, WholeRow row, CancellationToken cancellation)
    {
        if (StudyOf(run, source) is not { } study)
        {
            return null;
        }

        // The design says which inputs were given, and the row what their values were. Defaults and derivations then
        // apply as they did.
        var values = new Case(study.Template.Numbers.Length);
        values.Reset(study.Template);
        values.Index = row.CaseIndex;
        var indexed = study.Design as IndexedDesign;
        indexed?.Fill(row.CaseIndex, values);
        bool IsGiven(Field input) => values.Has(input) || (indexed is null && study.Design.Varied.Contains(input));
        foreach (var input in study.Model.Declaration.Inputs.Where(IsGiven))
        {
            if (!row.Cells.Any(cell => cell.Column == input.Column))
            {
                return null;
            }

            Set(values, input, row[input.Column]);
        }

        return SolvedCase.Solve(
            study.Model,
            values,
            SolveContext.Empty with
            {
                Files = study.Files,
                Cancellation = cancellation,
            }
        );
    }

    private static Study? StudyOf(StoredRun run, StudySource source)
    {
        try
        {
            return !SolverCatalog.IsBuiltIn(run.Solver, run.SolverVersion)
                ? null
                : StudyReader.Read(source, SolverCatalog.BuiltIn, run.Seed, long.MaxValue);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static void Set(Case values, Field input, ColumnValue cell)
    {
        if (input.HoldsText)
        {
            values.SetText(input, cell.Text);
        }
        else if (input.Kind == FieldKind.Choice)
        {
            var position = input.Choices.ToList().IndexOf(cell.Text ?? "");
            values[input] = position >= 0 ? position : double.NaN;
        }
        else
        {
            values[input] = cell.Number;
        }
    }
}

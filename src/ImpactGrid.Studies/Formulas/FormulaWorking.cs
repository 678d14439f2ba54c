using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Writes out a study's formulas with the values of one case, for its calculation sheet.</summary>
public sealed class FormulaWorking
{
    private const string Empty = "empty";

    private readonly SymbolTable symbols;
    private readonly string[] shown;

    private FormulaWorking(IReadOnlyList<Cell> cells)
    {
        symbols = new SymbolTable(
            cells.Select(
                (cell, slot) => new Symbol(cell.Name, cell.Column, cell.Unit, slot) { Alias = $"pipe.{cell.Name}" }
            )
        );
        shown = [.. cells.Select(Show)];
    }

    /// <summary>For a stored case. It needs no solver, so it serves a user's program too.</summary>
    /// <param name="number">Gives the case's value in a numeric column.</param>
    /// <param name="text">Gives its value in a text column.</param>
    /// <param name="isSolved">Only a solved case has a verdict on its failure condition.</param>
    public static List<WorkedFormula> Of(
        RunLayout layout,
        Func<string, double> number,
        Func<string, string?> text,
        bool isSolved
    )
    {
        var working = new FormulaWorking([
            .. layout.Columns.Select(each => new Cell(
                each.Field,
                each.Name,
                each.Unit,
                number(each.Name),
                text(each.Name)
            )),
        ]);
        var worked = (layout.Formulas ?? []).Select(working.Work).ToList();
        if (isSolved && layout.Failure is { IsPlain: false } failure)
        {
            var holds = failure.Bind(column => [number(column)], column => [text(column)]).Holds(0);
            var result = holds switch
            {
                true => "true",
                false => "false",
                null => "undecided",
            };
            worked.Add(new WorkedFormula("failure", failure.Text, working.WithValues(failure.Text), result));
        }

        return worked;
    }

    internal static List<WorkedFormula> Of(StudyModel model, Case values)
    {
        var working = new FormulaWorking([
            .. model.Declaration.Fields.Select(each => new Cell(
                each.Name,
                each.Column,
                each.Unit.Symbol,
                values[each],
                values.Text(each)
            )),
        ]);
        return [.. model.Formulas.Select(working.Work)];
    }

    private static string Show(Cell cell) =>
        cell.Text
        ?? (double.IsNaN(cell.Number) ? Empty : $"{Digits.Significant(cell.Number, 6)} {cell.Unit}".TrimEnd());

    private WorkedFormula Work(StoredFormula formula)
    {
        var target = symbols.Find(formula.Column)!;
        return new WorkedFormula(target.Name, formula.Text, WithValues(formula.Text), shown[target.Slot]);
    }

    // Brackets keep a unit or a sign from joining the operator beside it, as in (5 m/s)^2.
    private string WithValues(string formula) => Formula.ReplaceNames(formula, name =>
        {
            var value = symbols.Find(name) is { } symbol ? shown[symbol.Slot] : name;
            return value.Contains(' ', StringComparison.Ordinal) || value.StartsWith('-') ? $"({value})" : value;
        });

    private sealed record Cell(string Name, string Column, string Unit, double Number, string? Text);
}

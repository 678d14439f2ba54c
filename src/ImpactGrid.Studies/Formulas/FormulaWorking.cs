using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Writes out a study's formulas with the values of one case, for its calculation sheet.</summary>
internal static class FormulaWorking
{
    public static List<WorkedFormula> Of(StudyModel model, Case values)
    {
        var fields = model.Declaration.Fields;
        WorkedFormula Worked(Field target, Formula formula) =>
            new(target.Name, formula.Text, WithValues(formula, fields, values), Show(target, values));

        return
        [
            .. model.Inputs.All.Select(input => Worked(input.Field, input.Formula)),
            .. model.Outputs.Select(output => Worked(output.Field, output.Formula)),
        ];
    }

    // Brackets keep a unit or a sign from joining the operator beside it, as in (5 m/s)^2.
    private static string WithValues(Formula formula, IReadOnlyList<Field> fields, Case values) =>
        formula.WithValues(symbol =>
        {
            var shown = Show(fields[symbol.Slot], values);
            return shown.Contains(' ', StringComparison.Ordinal) || shown.StartsWith('-') ? $"({shown})" : shown;
        });

    private static string Show(Field field, Case values) =>
        values.Has(field)
            ? values.Text(field) ?? $"{Digits.Significant(values[field], 6)} {field.Unit.Symbol}".TrimEnd()
            : "empty";
}

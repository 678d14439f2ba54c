using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// Declares an input for each name under <c>variables</c>. Their values are then read like parameters.
/// </summary>
/// <param name="outputs">The names of the study's outputs, which are declared after the variables.</param>
internal sealed class VariableReader(
    Declaration declaration,
    OwnNames ownNames,
    ProblemList problems,
    IReadOnlyList<string> outputs
)
{
    public const string Key = "variables";

    private const string Description = "A variable of the study";

    /// <summary>Every variable, with where it is defined.</summary>
    public OrderedDictionary<Field, StudyPlace> Places { get; } = [];

    /// <summary>The entries that hold a value, a list, a range, a distribution or a catalog.</summary>
    public List<YamlEntry> WithValues { get; } = [];

    /// <summary>Those that follow from a formula.</summary>
    public List<(Field Input, string Text, StudyPlace Place)> Formulas { get; } = [];

    /// <param name="formOf">The form of a variable whose values are in a file; null for any other.</param>
    public void Read(IEnumerable<YamlEntry> entries, Func<YamlEntry, VariableForm?> formOf)
    {
        var formulas = new List<WrittenFormula>();
        foreach (var entry in entries)
        {
            var place = new StudyPlace(problems, entry.Line, $"{Key}.{entry.Key}");
            if (!IsFormula(entry.Value))
            {
                var field = Declare(entry.Key, Description, place, () => formOf(entry) ?? VariableForm.Of(entry.Value));
                if (field is not null && !IsWithoutValues(entry.Value))
                {
                    WithValues.Add(entry);
                }
            }
            else if (WrittenFormula.Read(entry, place) is { } formula)
            {
                formulas.Add(formula);
            }
            else
            {
                ownNames.MarkUnreadable(entry.Key);
            }
        }

        // A formula's unit follows from those of its names, which must therefore be declared first.
        foreach (var formula in WrittenFormula.InOrder(formulas, ownNames))
        {
            if (Declare(formula.Name, formula.Label, formula.Place, () => FormOf(formula)) is { } field)
            {
                Formulas.Add((field, formula.Text, formula.Place));
            }
        }
    }

    public static bool IsFormula(YamlNode node) =>
        SolverSection.IsFormula(node)
        || (node is YamlMap map && map.Entries.Any(entry => Typography.Key(entry.Key) == "formula"));

    /// <summary>Whether it gives at most a unit, and so leaves the values to a table of cases.</summary>
    private static bool IsWithoutValues(YamlNode node) =>
        node is YamlScalar { IsEmpty: true }
        || (node is YamlMap map && map.Entries.All(entry => Typography.Key(entry.Key) == "unit"));

    private Field? Declare(string name, string description, StudyPlace place, Func<VariableForm> form)
    {
        var field = place.Read(() => form().Declare(declaration, ownNames, name, description));
        if (field is null)
        {
            ownNames.MarkUnreadable(name);
        }
        else
        {
            Places[field] = place;
        }

        return field;
    }

    private VariableForm FormOf(WrittenFormula formula)
    {
        if (formula.Unit is { } unit)
        {
            return VariableForm.Number(unit);
        }

        if (Formula.NamesIn(formula.Text).Intersect(outputs).FirstOrDefault() is { } output)
        {
            throw new BadInputException(
                $"{output} is an output, which is known only after the case is solved. Move this under outputs."
            );
        }

        var scope = new FormulaScope(declaration, ownNames);
        return scope.TextFieldOf(formula.Text) switch
        {
            null => VariableForm.Number(OwnUnit.Of(scope.UnitOf(formula.Text))),
            { Kind: FieldKind.Pipe } => VariableForm.Pipe,
            _ => VariableForm.AnyText,
        };
    }
}

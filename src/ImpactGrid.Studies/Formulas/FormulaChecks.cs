using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Finds the faults of formulas that show only once it is known which inputs the cases are given.</summary>
internal static class FormulaChecks
{
    /// <summary>Refuses the cycles among the formulas alone, which need no design to be found.</summary>
    public static void CheckCycles(StudyModel model) =>
        InputStep.InOrder([], model.Inputs.All, (formula, cycle) => formula.Place.Refuse(cycle));

    /// <summary>Refuses cycles through the solver's derivations too, and names that no case has a value for.</summary>
    /// <param name="patterns">Each set of inputs that some case is given.</param>
    public static void CheckSources(StudyModel model, IEnumerable<IEnumerable<Field>> patterns)
    {
        if (!model.AddsAnything)
        {
            return;
        }

        var known = new HashSet<Field>();
        foreach (var given in patterns.Select(model.Inputs.With))
        {
            InputStep.InOrder(given.Derivations(), model.Inputs.All, (formula, cycle) => formula.Place.Refuse(cycle));
            known.UnionWith(given.Known());
        }

        foreach (var formula in model.Inputs.All)
        {
            RefuseEmpty(formula.Sources.Except(known), formula.Place);
        }

        foreach (var output in model.Outputs)
        {
            RefuseEmpty(output.Sources.Except(known).Where(source => !source.IsOutput), output.Place);
        }
    }

    /// <summary>Holds a formula that is the same in every case to the rules for a value that is typed.</summary>
    public static void CheckFixedValues(StudyModel model, RunLayout layout)
    {
        foreach (var formula in model.Inputs.All)
        {
            var input = formula.Field;
            if (layout.Find(input.Column) is not { Varies: false, FixedText: null } column)
            {
                continue;
            }

            if (column.FixedNumber is not { } value)
            {
                formula.Place.Refuse("The formula has no finite value. Check it against the values of its names.");
                return;
            }

            var gives = $"The formula gives {Quantity.Format(value, input.Unit)}";
            if (!input.Bounds.Contains(value))
            {
                formula.Place.Refuse($"{gives}, but it must be {$"{input.Bounds} {input.Unit.Symbol}".TrimEnd()}.");
            }
            else if (input.Kind == FieldKind.Integer && !double.IsInteger(value))
            {
                formula.Place.Refuse($"{gives}, which is not a whole number. Use round, floor or ceil.");
            }
        }
    }

    private static void RefuseEmpty(IEnumerable<Field> empty, StudyPlace place)
    {
        if (empty.FirstOrDefault() is { } source)
        {
            var when = source.IsOutput ? "before the case is solved" : "in this study";
            place.Refuse($"{source.Name} has no value {when}. Give it one, or name something else.");
        }
    }
}

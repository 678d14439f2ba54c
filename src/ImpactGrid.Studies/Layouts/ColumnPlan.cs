using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Formulas;

namespace ImpactGrid.Studies.Layouts;

/// <summary>Works out which columns differ from case to case, and the one value of each of the others.</summary>
internal static class ColumnPlan
{
    public static List<Column> Of(StudyModel model, Design design, Case template)
    {
        var declaration = model.Declaration;
        var fixedInputs = declaration.Inputs.Where(template.Has).ToList();
        var varying = design
            .Varied.Concat(design.Labels)
            .Concat(declaration.Outputs.Where(output => !output.IsInput))
            .ToHashSet();
        var completions = design
            .Patterns.Select(pattern => model.Inputs.With([.. fixedInputs, .. pattern]))
            .Select(given => new Completion([.. given.Defaulted()], given.Derivations()))
            .ToList();

        // An input that some rows get one way and some another can differ, even if neither way reads a varied value.
        varying.UnionWith(
            declaration.Inputs.Where(input => completions.DistinctBy(each => each.OriginOf(input)).Count() > 1)
        );
        var (defaults, derivations) = completions[0];
        var values = new Case(template.Numbers.Length);
        values.Reset(template);
        foreach (var input in defaults)
        {
            values[input] = input.Default ?? double.NaN;
            values.SetText(input, input.DefaultText);
        }

        foreach (var step in InputStep.InOrder(derivations, model.Inputs.All))
        {
            if (step.Sources.Any(varying.Contains))
            {
                varying.UnionWith(step.Targets);
            }
            else
            {
                step.Apply(values);
            }
        }

        // The solver computes an input that is also an output where nothing else gives it, so it varies.
        varying.UnionWith(declaration.Outputs.Where(output => !values.Has(output)));
        return
        [
            .. declaration
                .Fields.Concat(design.Labels)
                .OrderBy(field => field.IsIntermediate)
                .ThenBy(field => field.Since)
                .Select(field => ColumnOf(field, varying.Contains(field) ? null : values)),
        ];
    }

    /// <param name="fixedValues">Null for a column that varies.</param>
    private static Column ColumnOf(Field field, Case? fixedValues)
    {
        var type = field.Kind switch
        {
            FieldKind.Number => ColumnType.Number,
            FieldKind.Integer => ColumnType.Integer,
            _ => ColumnType.Text,
        };
        var column = new Column(
            field.Column,
            field.Name,
            field.Unit.Symbol,
            field.Description,
            type,
            field.IsInput,
            field.IsOutput,
            fixedValues is null
        )
        {
            UnboundedWith = field.EmptyIsInfinite ? field.Column : field.InfiniteWith?.Column,
            IsIntermediate = field.IsIntermediate,
        };
        if (fixedValues is null)
        {
            return column;
        }

        var number = fixedValues[field];
        return type == ColumnType.Text
            ? column with
            {
                FixedText = fixedValues.Text(field),
            }
            : column with
            {
                FixedNumber = double.IsFinite(number) ? number : null,
            };
    }

    /// <summary>How the cases that are given one set of inputs get the rest.</summary>
    private sealed record Completion(List<Field> Defaults, List<Derivation> Derivations)
    {
        public (bool IsDefault, Derivation? Derivation) OriginOf(Field input) =>
            (Defaults.Contains(input), Derivations.Find(each => each.Target == input));
    }
}

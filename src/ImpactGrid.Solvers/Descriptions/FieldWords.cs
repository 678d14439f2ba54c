using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Solvers.Descriptions;

/// <summary>What a declaration says of a field, in words.</summary>
public static class FieldWords
{
    /// <summary>As a study would give it; null where there is none.</summary>
    public static string? DefaultOf(Field field) =>
        field.Default is not { } value ? field.DefaultText
        : field.Kind == FieldKind.Choice ? field.Choices[(int)value]
        : Quantity.Format(value, field.Unit);

    public static string ValuesOf(Field field) =>
        field.Kind switch
        {
            FieldKind.Choice => string.Join(", ", field.Choices),
            FieldKind.Pipe => "a size such as 318.5x6.9",
            FieldKind.File => "a file",
            FieldKind.Text => "text",
            FieldKind.Integer => field.Bounds == Bounds.Any ? "whole" : $"whole, {field.Bounds}",
            _ => field.Bounds == Bounds.Any ? "any" : field.Bounds.ToString(),
        };

    /// <summary>What happens when a study leaves the input out.</summary>
    public static string AbsenceOf(Declaration declaration, Field input)
    {
        var sources = declaration
            .Inputs.Where(other => other != input && new InputSlot(declaration, other).Sets.Contains(input))
            .Select(pipe => pipe.Name)
            .Concat(
                declaration
                    .Derivations.Where(each => each.Target == input)
                    .Select(each => string.Join(" and ", each.Sources.AsEnumerable()))
            )
            .Where(source => source.Length > 0)
            .ToList();
        if (DefaultOf(input) is { } value)
        {
            return value;
        }

        if (sources.Count > 0)
        {
            return $"from {string.Join(", or ", sources)}";
        }

        return input.Optional ? "optional" : "required";
    }

    /// <summary>The description as a sentence.</summary>
    public static string Sentence(string description) =>
        description.Length == 0 || description[^1] == '.' ? description : description + ".";
}

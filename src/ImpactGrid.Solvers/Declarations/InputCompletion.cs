namespace ImpactGrid.Solvers.Declarations;

/// <summary>
/// Fills in the inputs that a case leaves out, and finds those that it cannot have. It runs for every case, so it
/// allocates nothing.
/// </summary>
public sealed class InputCompletion(Declaration declaration)
{
    private readonly (Field Field, Field[] Rivals)[] defaults =
    [
        .. declaration
            .Inputs.Where(input => input.Default is not null || input.DefaultText is not null)
            .Select(input =>
                (
                    input,
                    declaration.Alternatives.Where(group => group.Contains(input)).SelectMany(group => group).ToArray()
                )
            ),
    ];

    private readonly Derivation[] derivations = [.. declaration.Derivations];

    private readonly Limit[] limits =
    [
        .. declaration
            .Inputs.Where(input => !input.HoldsText)
            .Select(input => new Limit(input.Slot, input.Bounds, input.Optional, input)),
    ];

    private readonly string?[] reasons = new string?[declaration.Fields.Count];

    /// <summary>A given input is never recomputed.</summary>
    public void Complete(Case values)
    {
        foreach (var (field, rivals) in defaults)
        {
            if (!values.Has(field) && Count(values, rivals) == 0)
            {
                values[field] = field.Default ?? double.NaN;
                values.SetText(field, field.DefaultText);
            }
        }

        foreach (var derivation in derivations)
        {
            if (!values.Has(derivation.Target) && Count(values, derivation.Sources) == derivation.Sources.Length)
            {
                values[derivation.Target] = derivation.Compute(values);
            }
        }
    }

    /// <summary>The reason why a completed case is impossible, or null.</summary>
    public string? FindImpossible(Case values)
    {
        var numbers = values.Numbers;
        foreach (ref readonly var limit in limits.AsSpan())
        {
            var value = numbers[limit.Slot];
            if (!limit.Bounds.Contains(value) && !(limit.Optional && double.IsNaN(value)))
            {
                return reasons[limit.Slot] ??=
                    $"{limit.Field.Name} must be {limit.Bounds} {limit.Field.Unit.Symbol}".TrimEnd();
            }
        }

        return null;
    }

    private static int Count(Case values, Field[] fields)
    {
        var given = 0;
        foreach (var field in fields)
        {
            given += values.Has(field) ? 1 : 0;
        }

        return given;
    }

    private readonly record struct Limit(int Slot, Bounds Bounds, bool Optional, Field Field);
}

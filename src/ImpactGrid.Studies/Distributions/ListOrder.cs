using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions;

/// <summary>
/// Puts listed values in one order however they were typed: numbers rising, pipes by the area of their section, choices
/// as the solver declares them, and other texts by their characters.
/// </summary>
internal static class ListOrder
{
    public static Comparer<InputValue> Comparer { get; } =
        Comparer<InputValue>.Create(
            (first, second) =>
            {
                var bySize = (SizeOf(first), first.Pipe.Diameter).CompareTo((SizeOf(second), second.Pipe.Diameter));
                return bySize != 0 ? bySize : string.CompareOrdinal(first.Text, second.Text);
            }
        );

    /// <summary>Whether one value can be called larger than another, as a correlation needs.</summary>
    public static bool HasSize(Field field) => field.Kind is FieldKind.Number or FieldKind.Integer or FieldKind.Pipe;

    /// <summary>The same values in order. The nominal level follows its value.</summary>
    public static ListedParameter Sorted(ListedParameter listed)
    {
        if (listed is ValueList list)
        {
            InputValue[] values = [.. list.Values.Order(Comparer)];
            var nominal = list.Nominal is { } level ? Array.IndexOf(values, list.Values[(int)level]) : (double?)null;
            return list with { Values = values, Nominal = nominal };
        }

        // Any other list is a range, which runs either up or down.
        return NumberAt(listed, 0) <= NumberAt(listed, listed.Count - 1)
            ? listed
            : new Reversed(listed) { Sets = listed.Sets, Nominal = listed.Count - 1 - listed.Nominal };
    }

    private static double SizeOf(InputValue value) =>
        double.IsNaN(value.Number) ? (value.Pipe.Diameter - value.Pipe.Thickness) * value.Pipe.Thickness : value.Number;

    private static double NumberAt(ListedParameter range, long level)
    {
        var values = new Case(range.Field.Slot + 1);
        range.Apply(level, values);
        return values[range.Field];
    }

    private sealed record Reversed(ListedParameter Range) : ListedParameter(Range.Field, Range.Line)
    {
        public override long Count => Range.Count;

        public override void Apply(long level, Case values) => Range.Apply(Count - 1 - level, values);
    }
}

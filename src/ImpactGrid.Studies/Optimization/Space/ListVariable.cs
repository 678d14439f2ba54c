using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>A choice among listed values, in order of size.</summary>
internal sealed class ListVariable : Variable
{
    /// <summary>Up to this many numbers are each tried in turn; more are searched like a range.</summary>
    private const int FewLevels = 16;

    private readonly ListedParameter list;

    public ListVariable(ListedParameter parameter)
        : base(parameter) => list = parameter is ValueList given ? Sorted(given) : parameter;

    public override long? Levels => list.Count;

    public override VariableKind Kind =>
        list.Field.Kind == FieldKind.Pipe ? VariableKind.Pipe
        : IsNumeric && list.Count > FewLevels ? VariableKind.Gradual
        : VariableKind.Listed;

    private bool IsNumeric => list.Field.Kind is FieldKind.Number or FieldKind.Integer;

    public override double ValueAt(double position) =>
        Math.Clamp(Math.Floor(position * list.Count), 0, list.Count - 1) + 0.0;

    public override double PositionOf(double value) => (value + 0.5) / list.Count;

    public override void Apply(double value, Case values) => list.Apply((long)value, values);

    public override double? Nearest(string text)
    {
        if (!IsNumeric)
        {
            return Enumerable
                .Range(0, (int)list.Count)
                .Where(level => TextAt(level) == text)
                .Select(level => (double?)level)
                .FirstOrDefault();
        }

        if (ValueText.NumberIn(text) is not { } wanted)
        {
            return null;
        }

        // A stepped range can be too long to list, and may run downward.
        var (first, last) = (0L, list.Count - 1);
        var rises = NumberAt(first) < NumberAt(last);
        while (last - first > 1)
        {
            var middle = first + (last - first) / 2;
            (first, last) = NumberAt(middle) < wanted == rises ? (middle, last) : (first, middle);
        }

        return Math.Abs(NumberAt(first) - wanted) <= Math.Abs(NumberAt(last) - wanted) ? first : last;
    }

    public override VariableRecord Describe()
    {
        var (lowest, highest) =
            IsNumeric && NumberAt(0) > NumberAt(list.Count - 1) ? (list.Count - 1, 0L) : (0L, list.Count - 1);
        return IsNumeric || Kind == VariableKind.Pipe
            ? new VariableRecord(list.Field.Column, Kind, TextAt(lowest), TextAt(highest))
            : new VariableRecord(list.Field.Column, Kind, null, null);
    }

    // Pipes go by their area, so that a pipe's neighbors are its rivals in mass, whatever their diameter.
    private static ValueList Sorted(ValueList given) =>
        given with
        {
            Values =
            [
                .. given
                    .Values.Distinct()
                    .OrderBy(value =>
                        given.Field.Kind == FieldKind.Pipe
                            ? (value.Pipe.Diameter - value.Pipe.Thickness) * value.Pipe.Thickness
                            : value.Number
                    ),
            ],
        };

    private double NumberAt(long level) => CaseAt(level)[list.Field];

    private string TextAt(long level) => CaseAt(level).Text(list.Field) ?? ValueText.Of(NumberAt(level));

    private Case CaseAt(long level)
    {
        var values = new Case(list.Sets.Max(field => field.Slot) + 1);
        list.Apply(level, values);
        return values;
    }
}

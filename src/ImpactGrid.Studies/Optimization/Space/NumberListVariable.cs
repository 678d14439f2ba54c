using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>A choice among numbers that rise or fall steadily: a sorted list, or a range with a step.</summary>
internal sealed class NumberListVariable : ListVariable
{
    /// <summary>Up to this many numbers are each tried in turn; more are searched like a range.</summary>
    private const int FewLevels = 16;

    /// <summary>A stepped range can be too long to list.</summary>
    private const int MostListed = 10_000;

    private readonly double[]? numbers;
    private readonly bool rises;
    private readonly ModelAxis axis;

    public NumberListVariable(ListedParameter list)
        : base(list)
    {
        numbers = list.Count <= MostListed ? [.. Enumerable.Range(0, (int)list.Count).Select(i => NumberAt(i))] : null;
        var (first, last) = (NumberAt(0), NumberAt(Last));
        rises = first <= last;
        axis = new ModelAxis(Math.Min(first, last), Math.Max(first, last), list is LogarithmicRange);
    }

    public override VariableKind Kind => Levels > FewLevels ? VariableKind.Continuous : VariableKind.Listed;

    public override double CoordinateOf(double value) => axis.CoordinateOf(NumberAt((long)value));

    public override double AtCoordinate(double coordinate) => LevelNearest(axis.NumberAt(Math.Clamp(coordinate, 0, 1)));

    public override double? Nearest(string text) =>
        ValueText.NumberIn(text) is { } number ? LevelNearest(number) : null;

    public override VariableRecord Describe() =>
        new(Parameter.Field.Column, Kind, TextAt(rises ? 0 : Last), TextAt(rises ? Last : 0));

    private long LevelNearest(double wanted)
    {
        var (first, last) = (0L, Last);
        while (last - first > 1)
        {
            var middle = first + (last - first) / 2;
            var liesAfterMiddle = rises ? NumberAt(middle) < wanted : NumberAt(middle) >= wanted;
            (first, last) = liesAfterMiddle ? (middle, last) : (first, middle);
        }

        return Math.Abs(NumberAt(first) - wanted) <= Math.Abs(NumberAt(last) - wanted) ? first : last;
    }

    private double NumberAt(long level) => numbers?[level] ?? CaseAt(level)[Parameter.Field];
}

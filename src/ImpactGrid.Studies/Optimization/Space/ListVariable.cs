using ImpactGrid.Solvers;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>A choice among listed values. Its value is a level: the place in the list, from 0.</summary>
internal abstract class ListVariable(ListedParameter list) : Variable(list)
{
    private Dictionary<string, int>? levelsByText;

    public override long? Levels => list.Count;

    protected long Last => list.Count - 1;

    public override double ValueAt(double position) => Math.Clamp((long)(position * list.Count), 0, Last);

    public override double PositionOf(double value) => (value + 0.5) / list.Count;

    public override double CoordinateOf(double value) => PositionOf(value);

    public override double AtCoordinate(double coordinate) => ValueAt(coordinate);

    public override void Apply(double value, Case values) => list.Apply((long)value, values);

    public override double? Nearest(string text)
    {
        levelsByText ??= Enumerable
            .Range(0, (int)list.Count)
            .DistinctBy(level => TextAt(level))
            .ToDictionary(level => TextAt(level));
        return levelsByText.TryGetValue(text, out var found) ? found : null;
    }

    protected string TextAt(long level)
    {
        var values = CaseAt(level);
        return values.Text(list.Field) ?? ValueText.Of(values[list.Field]);
    }

    protected Case CaseAt(long level)
    {
        var values = new Case(list.Sets.Max(field => field.Slot) + 1);
        list.Apply(level, values);
        return values;
    }
}

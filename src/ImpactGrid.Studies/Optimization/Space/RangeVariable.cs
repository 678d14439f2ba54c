using ImpactGrid.Solvers;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// A continuous variable, tried at six digits. An optimum lies hard against its constraints, where a value rounded for
/// print could break them; this way the printed design is the one that was solved.
/// </summary>
internal sealed class RangeVariable(IntervalParameter range) : Variable(range)
{
    private const int Digits = 6;

    private readonly double low = Math.Min(range.From, range.To);
    private readonly double high = Math.Max(range.From, range.To);
    private readonly ModelAxis axis = new(
        Math.Min(range.From, range.To),
        Math.Max(range.From, range.To),
        range.Logarithmic
    );

    public override long? Levels => low == high ? 1 : null;

    public override VariableKind Kind => VariableKind.Continuous;

    public override double ValueAt(double position) =>
        Rounded(position, range.Logarithmic ? low * Math.Pow(high / low, position) : double.Lerp(low, high, position));

    public override double CoordinateOf(double value) => axis.CoordinateOf(value);

    public override double AtCoordinate(double coordinate) => Rounded(coordinate, axis.NumberAt(coordinate));

    public override double PositionOf(double value) =>
        low == high ? 0.5
        : range.Logarithmic ? Math.Log(value / low) / Math.Log(high / low)
        : (value - low) / (high - low);

    public override void Apply(double value, Case values) => values[range.Field] = value;

    public override double? Nearest(string text) =>
        ValueText.NumberIn(text) is { } number ? Math.Clamp(number, low, high) : null;

    public override VariableRecord Describe() =>
        new(range.Field.Column, Kind, ValueText.Of(low), ValueText.Of(high)) { IsRange = low < high };

    /// <param name="share">How far along the range the value is. The ends are exact, whatever their digits.</param>
    private double Rounded(double share, double value)
    {
        if (share is <= 0 or >= 1 || low == high)
        {
            return share <= 0 ? low : high;
        }

        var size = range.Logarithmic ? Math.Min(value, high - low) : high - low;
        var decimals = Digits - 1 - Math.Floor(Math.Log10(size));
        var scale = Math.Pow(10, Math.Abs(decimals));
        var rounded = decimals >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;

        // Adding zero turns a negative zero into the plain one, which would otherwise count as another design.
        return Math.Clamp(double.IsFinite(rounded) ? rounded : value, low, high) + 0.0;
    }
}

using ImpactGrid.Solvers.Sheets;
using OxyPlot;
using OxyPlot.Axes;

namespace ImpactGrid.Reporting.Charts;

/// <summary>One axis of a chart. It grows to hold all that is drawn.</summary>
internal sealed class Scale(string title)
{
    private const int LongestCategory = 30;

    private double min = double.PositiveInfinity,
        max = double.NegativeInfinity;

    public bool Logarithmic { get; init; }

    /// <summary>Has ticks at whole numbers only.</summary>
    public bool Whole { get; init; }

    /// <summary>Names for the places 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether the first category is at the top.</summary>
    public bool Downward { get; init; }

    /// <summary>
    /// Leaves room below zero too, where a dot would be cut in half. Bars and curves start on the axis.
    /// </summary>
    public bool Roomy { get; set; }

    /// <summary>False for NaN, and for numbers so large that the length of the axis would overflow.</summary>
    public bool CanShow(double value) => Math.Abs(value) < 1e300 && (!Logarithmic || value > 0);

    public void Include(double value)
    {
        if (CanShow(value))
        {
            (min, max) = (Math.Min(min, value), Math.Max(max, value));
        }
    }

    /// <summary>Whether the axis can reach a value and leave the data a fair part of its length.</summary>
    public bool IsNear(double value) =>
        CanShow(value)
        && (Logarithmic || min >= max || value >= min - 3 * (max - min) && value <= max + 3 * (max - min));

    /// <param name="length">Roughly, in pixels.</param>
    public Axis ToAxis(AxisPosition position, double length)
    {
        Axis axis = Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.ClipTitle) = (
            position,
            title.Length == 0 ? null : Svg.Label(title, (int)(length / 7)),
            false
        );
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor) = (LineStyle.Solid, Colors.Quiet, Colors.Quiet);
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTitleDistance) = (4, 0, 8);
        return Categories is null ? WithNumbers(axis) : WithCategories(axis, Categories, length);
    }

    private Axis WithNumbers(Axis axis)
    {
        (axis.Minimum, axis.Maximum) = Ends();
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Colors.Grid);
        var (span, size) = (axis.Maximum - axis.Minimum, Math.Max(Math.Abs(axis.Minimum), Math.Abs(axis.Maximum)));
        axis.LabelFormatter = value =>
            Digits.Significant(!Logarithmic && Math.Abs(value) < 1e-9 * span ? 0 : value, 12);
        axis.IntervalLength =
            !axis.IsHorizontal() ? 30
            : size is > 1e5 or < 1e-2 || span < 1e-3 * size ? 100
            : 52;
        axis.MinimumMajorStep = Whole ? 1 : 0;
        return axis;
    }

    private Axis WithCategories(Axis axis, IReadOnlyList<string> names, double length)
    {
        string[] labels = [.. names.Select(name => Svg.Label(name, LongestCategory))];
        var widest = labels.Max(TextRuler.WidthOf) + 12;
        var slanted = axis.IsHorizontal() && widest > 60 && widest * labels.Length > length;
        var room =
            slanted ? 26
            : axis.IsHorizontal() ? widest
            : 17;
        (axis.Minimum, axis.Maximum, axis.Angle) = (-0.5, labels.Length - 0.5, slanted ? -45 : 0);
        axis.MajorStep = axis.MinorStep = Math.Ceiling(labels.Length * room / length);
        (axis.StartPosition, axis.EndPosition) = Downward ? (1, 0) : (0, 1);
        axis.LabelFormatter = place => labels.ElementAtOrDefault((int)Math.Round(place)) ?? "";
        return axis;
    }

    private (double, double) Ends()
    {
        if (min > max)
        {
            return (Logarithmic ? 0.1 : 0, 1);
        }

        if (Logarithmic)
        {
            var factor = Math.Max(1.1, Math.Pow(10, 0.03 * (Math.Log10(max) - Math.Log10(min))));
            return (min / factor, max * factor);
        }

        // Values that differ only by rounding are drawn as the flat line that they are.
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var pad =
            size < 1e-290 ? 1
            : max - min > 1e-9 * size ? 0.04 * (max - min)
            : 0.05 * size;
        return (min == 0 && !Roomy ? 0 : min - pad, max + pad);
    }
}

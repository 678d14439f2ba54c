using ImpactGrid.Solvers.Sheets;
using OxyPlot;
using OxyPlot.Axes;

namespace ImpactGrid.Reporting.Charts;

/// <summary>One axis of a chart. It grows to hold all that is drawn.</summary>
internal sealed class Scale(string title)
{
    private const int LongestCategory = 30;

    private double min = double.PositiveInfinity;
    private double max = double.NegativeInfinity;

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
    public bool HasDots { get; set; }

    /// <summary>False for NaN, and for numbers so large that the length of the axis would overflow.</summary>
    public bool CanShow(double value) => Math.Abs(value) < 1e300 && (!Logarithmic || value > 0);

    public void Include(double value)
    {
        if (CanShow(value))
        {
            min = Math.Min(min, value);
            max = Math.Max(max, value);
        }
    }

    /// <summary>Whether the axis can reach a value and leave the data a fair part of its length.</summary>
    public bool IsNear(double value)
    {
        var reach = 3 * (max - min);
        var isWithinReach = value >= min - reach && value <= max + reach;
        return CanShow(value) && (Logarithmic || min >= max || isWithinReach);
    }

    /// <param name="length">Roughly, in pixels.</param>
    public Axis ToAxis(AxisPosition position, double length)
    {
        Axis axis = Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = title.Length == 0 ? null : Svg.Label(title, (int)(length / 7));
        axis.ClipTitle = false;
        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = Colors.Quiet;
        axis.TicklineColor = Colors.Quiet;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 8;
        return Categories is null ? WithNumbers(axis) : WithCategories(axis, Categories, length);
    }

    private Axis WithNumbers(Axis axis)
    {
        (axis.Minimum, axis.Maximum) = Ends();
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Colors.Grid;
        var span = axis.Maximum - axis.Minimum;
        var size = Math.Max(Math.Abs(axis.Minimum), Math.Abs(axis.Maximum));
        axis.LabelFormatter = value =>
            Digits.Significant(!Logarithmic && Math.Abs(value) < 1e-9 * span ? 0 : value, 12);
        var hasLongLabels = size is > 1e5 or < 1e-2 || span < 1e-3 * size;
        var labelWidth = hasLongLabels ? 100 : 52;
        axis.IntervalLength = axis.IsHorizontal() ? labelWidth : 30;
        axis.MinimumMajorStep = Whole ? 1 : 0;
        return axis;
    }

    private Axis WithCategories(Axis axis, IReadOnlyList<string> names, double length)
    {
        string[] labels = [.. names.Select(name => Svg.Label(name, LongestCategory))];
        var widest = labels.Max(TextRuler.WidthOf) + 12;
        var slanted = axis.IsHorizontal() && widest > 60 && widest * labels.Length > length;
        var labelWidth = slanted ? 26 : widest;
        var room = axis.IsHorizontal() ? labelWidth : 17;
        axis.Minimum = -0.5;
        axis.Maximum = labels.Length - 0.5;
        axis.Angle = slanted ? -45 : 0;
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
        var isFlat = max - min <= 1e-9 * size;
        var pad = isFlat ? 0.05 * size : 0.04 * (max - min);
        if (size < 1e-290)
        {
            pad = 1;
        }

        return (min == 0 && !HasDots ? 0 : min - pad, max + pad);
    }
}

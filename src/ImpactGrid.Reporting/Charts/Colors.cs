using OxyPlot;

namespace ImpactGrid.Reporting.Charts;

/// <summary>Red is kept for failure. The others stay apart for readers who confuse red and green.</summary>
internal static class Colors
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1c2733");
    public static readonly OxyColor Quiet = OxyColor.Parse("#7d8996");
    public static readonly OxyColor Grid = OxyColor.Parse("#e6eaef");
    public static readonly OxyColor Main = OxyColor.Parse("#2b6cb0");
    public static readonly OxyColor Pale = OxyColor.Parse("#a9c8e8");
    public static readonly OxyColor Accent = OxyColor.Parse("#e69f00");
    public static readonly OxyColor Failure = OxyColor.Parse("#c62d1f");

    /// <summary>For bars that the line of a limit must show against.</summary>
    public static readonly OxyColor PaleFailure = OxyColor.Parse("#eb9a91");

    private static readonly OxyColor[] Distinct =
    [
        Main,
        Accent,
        .. new[] { "#009e73", "#cc79a7", "#56b4e9", "#5e3c99", "#8c5a2b", "#1c2733", "#a6b727", "#7d8996" }.Select(
            OxyColor.Parse
        ),
    ];

    private static readonly OxyColor[] Stops =
    [
        .. new[] { "#f7f9d9", "#b5e0b8", "#5bbcc2", "#2f83b9", "#253c8f" }.Select(OxyColor.Parse),
    ];

    /// <summary>How many series can be told apart.</summary>
    public static int Count => Distinct.Length;

    public static IReadOnlyList<OxyColor> Ramp => Stops;

    public static OxyColor Nth(int series) => Distinct[series % Distinct.Length];

    /// <summary>From light at 0 to dark at 1.</summary>
    public static OxyColor Along(double share)
    {
        var place = Math.Clamp(share, 0, 1) * (Stops.Length - 1);
        var stop = Math.Min((int)place, Stops.Length - 2);
        return OxyColor.Interpolate(Stops[stop], Stops[stop + 1], place - stop);
    }

    public static string Css(this OxyColor color) => $"#{color.R:x2}{color.G:x2}{color.B:x2}";
}

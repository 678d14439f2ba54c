namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// Maps a range of numbers to 0 to 1 for a model. Sizes and loads enter a structure's response as powers, which are
/// straight lines between logarithms, so a positive range is taken by its logarithm.
/// </summary>
internal readonly struct ModelAxis
{
    /// <summary>
    /// A low end further than this below the high one only stands for "above zero", unless the study calls the range
    /// logarithmic. The range is then shifted, so that its tiniest values do not take most of the axis.
    /// </summary>
    private const double WidestRatio = 500;

    private readonly bool isLogarithmic;
    private readonly double shift;
    private readonly double origin;
    private readonly double length;

    public ModelAxis(double low, double high, bool statedLogarithmic = false)
    {
        isLogarithmic = low > 0;
        shift = statedLogarithmic ? 0 : Math.Max(0, high / WidestRatio - low);
        origin = Scaled(low);
        length = Scaled(high) - origin;
    }

    public double CoordinateOf(double number) => length == 0 ? 0.5 : (Scaled(number) - origin) / length;

    public double NumberAt(double coordinate) =>
        isLogarithmic ? Math.Exp(origin + coordinate * length) - shift : origin + coordinate * length;

    private double Scaled(double number) => isLogarithmic ? Math.Log(number + shift) : number;
}

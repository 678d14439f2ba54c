namespace ImpactGrid.Studies.Optimization.Waves;

/// <summary>
/// One case of an optimization as it travels to a worker. The variables' values follow these numbers.
/// </summary>
/// <param name="Draw">Counts on from one set of draws to the next. It is 0 where nothing is drawn.</param>
internal readonly record struct SearchPoint(int Generation, long Design, int Group, int Scenario, int Draw)
{
    public const int Header = 5;

    public static SearchPoint Read(ReadOnlySpan<double> point) =>
        new((int)point[0], (long)point[1], (int)point[2], (int)point[3], (int)point[4]);

    public void AppendTo(List<double> points, ReadOnlySpan<double> values)
    {
        points.AddRange((ReadOnlySpan<double>)[Generation, Design, Group, Scenario, Draw]);
        points.AddRange(values);
    }
}

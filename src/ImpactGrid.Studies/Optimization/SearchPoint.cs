namespace ImpactGrid.Studies.Optimization;

/// <summary>One case of an optimization as it travels to a worker: a design of one group, in one scenario.</summary>
internal readonly ref struct SearchPoint(
    int generation,
    long design,
    int group,
    int scenario,
    ReadOnlySpan<double> values
)
{
    /// <summary>How many numbers come before the variables' values.</summary>
    public const int Header = 4;

    public int Generation { get; } = generation;

    public long Design { get; } = design;

    public int Group { get; } = group;

    public int Scenario { get; } = scenario;

    public ReadOnlySpan<double> Values { get; } = values;

    public static SearchPoint Read(ReadOnlySpan<double> point) =>
        new((int)point[0], (long)point[1], (int)point[2], (int)point[3], point[Header..]);

    public void AppendTo(List<double> points)
    {
        points.AddRange((ReadOnlySpan<double>)[Generation, Design, Group, Scenario]);
        points.AddRange(Values);
    }
}

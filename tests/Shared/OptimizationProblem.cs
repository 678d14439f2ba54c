using System.Globalization;

namespace ImpactGrid.Testing;

/// <summary>One of the studies in tests/reference/optimization, with the least cost that it can reach.</summary>
internal sealed record OptimizationProblem(string Name, double Optimum)
{
    private static readonly string Folder = Repository.PathOf("tests", "reference", "optimization");

    public static IReadOnlyList<OptimizationProblem> All { get; } =
    [
        .. File.ReadLines(Path.Combine(Folder, "expected.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => new OptimizationProblem(cells[0], double.Parse(cells[1], CultureInfo.InvariantCulture))),
    ];

    public static OptimizationProblem Named(string name) => All.Single(problem => problem.Name == name);

    /// <param name="options">Lines to add under <c>design</c>, which ends each file.</param>
    public string Study(params string[] options) =>
        File.ReadAllText(Path.Combine(Folder, $"{Name}.yaml")) + string.Concat(options.Select(line => $"  {line}\n"));

    /// <summary>How far a cost is above the optimum, in percent.</summary>
    public double GapOf(double cost) => 100 * (cost - Optimum) / Math.Abs(Optimum);
}

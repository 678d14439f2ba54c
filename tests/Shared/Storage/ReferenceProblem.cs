using System.Globalization;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;

namespace ImpactGrid.Testing;

/// <summary>One of the studies in tests/reference/reliability, with its answer.</summary>
/// <param name="Beta">The distance of the nearest design point, where it is known.</param>
/// <param name="IsSmooth">Whether it has one design point on a smooth boundary, as <c>form</c> wants.</param>
internal sealed record ReferenceProblem(string Name, double Probability, double? Beta, bool IsSmooth)
{
    public static string Folder { get; } = Repository.PathOf("tests", "reference", "reliability");

    public static IReadOnlyList<ReferenceProblem> All { get; } =
    [.. File.ReadLines(Path.Combine(Folder, "expected.csv")).Skip(1).Select(line => Parse(line.Split(',')))];

    public static ReferenceProblem Named(string name) => All.Single(problem => problem.Name == name);

    public string StudyPath => Path.Combine(Folder, $"{Name}.yaml");

    public Study Read(string algorithm, long seed)
    {
        var text = File.ReadAllText(StudyPath).Replace("robust", algorithm, StringComparison.Ordinal);
        return StudyReader.Read(new StudySource($"{Name}.yaml", text, []), SolverCatalog.BuiltIn, seed);
    }

    private static ReferenceProblem Parse(string[] cells) =>
        new(
            cells[0],
            double.Parse(cells[1], CultureInfo.InvariantCulture),
            cells[2] == "" ? null : double.Parse(cells[2], CultureInfo.InvariantCulture),
            cells[3] == "yes"
        );
}

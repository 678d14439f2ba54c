using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>
/// The rows of a study solved in memory. Tests judge them by plain arithmetic, not by the code that ranks designs.
/// </summary>
internal sealed class SearchTrial
{
    private readonly List<RowBatch> batches = [];

    public SearchTrial(
        string yaml,
        long seed = 0,
        string? startingDesigns = null,
        Solver? solver = null,
        IStoredCases? stored = null
    )
    {
        Study = Read(yaml, seed, solver);
        var runner = new CaseRunner(Study);
        if (Study.Design is not AdaptiveDesign design)
        {
            batches.Add(runner.Solve(0, (int)Study.Design.Count, [], "test", CancellationToken.None));
            return;
        }

        var search = design.Start(Study.Layout, startingDesigns);
        if (stored is not null)
        {
            search.Resume(stored, new NoCases());
        }

        while (search.Ask() is { Length: > 0 } points)
        {
            batches.Add(runner.Solve(Count, points.Length / design.Width, points, "test", CancellationToken.None));
            foreach (var rows in stored?.Read(new CaseRange(batches[^1].Start, batches[^1].Count)) ?? [])
            {
                Overwrite(batches[^1], rows);
            }

            search.Tell(batches[^1]);
        }
    }

    public Study Study { get; }

    public int Count => batches.Sum(batch => batch.Count);

    public IReadOnlyList<RowBatch> Batches => batches;

    public double[] this[string column] =>
        [.. batches.SelectMany(batch => batch.NumbersOf(Study.Layout.Find(column)!))];

    public static Study Read(string yaml, long seed = 0, Solver? solver = null) =>
        StudyReader.Read(
            new StudySource("study.yaml", yaml, []),
            solver is null ? SolverCatalog.BuiltIn : new SolverCatalog([solver]),
            seed
        );

    /// <summary>The least value of a column over the rows that pass; infinite if none does.</summary>
    public double Least(string column, Func<int, bool> passes) =>
        this[column]
            .Where((value, row) => !double.IsNaN(value) && passes(row))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    /// <summary>A resumed run keeps the rows that it has, whatever it is asked for.</summary>
    private static void Overwrite(RowBatch wave, RowBatch stored)
    {
        foreach (var (from, to) in stored.Numbers.Zip(wave.Numbers))
        {
            from.CopyTo(to, stored.Start - wave.Start);
        }
    }

    private sealed class NoCases : IStoredCases
    {
        public long End => 0;

        public IEnumerable<RowBatch> Read(CaseRange range) => [];
    }
}

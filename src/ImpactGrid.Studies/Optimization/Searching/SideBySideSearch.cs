using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>Runs the searches of all groups in step, so that each generation is one wide batch of cases.</summary>
internal sealed class SideBySideSearch(Goal goal, IReadOnlyList<GroupSearch> groups) : IWavePlanner
{
    /// <summary>
    /// A larger generation is asked for in parts, since all the rows of one part are in memory at once.
    /// </summary>
    public const int MostCasesAtOnce = 100_000;

    private readonly Queue<(int Group, Candidate Design)> waiting = [];
    private readonly List<Candidate> asked = [];
    private int generation = -1;
    private long designs;

    public double[] Ask()
    {
        if (waiting.Count == 0)
        {
            generation++;

            // The groups share nothing, and the workers stand idle meanwhile.
            var next = new List<Candidate>[groups.Count];
            Parallel.For(0, groups.Count, group => next[group] = groups[group].Next());
            foreach (var (group, proposed) in next.Index())
            {
                proposed.ForEach(design => waiting.Enqueue((group, design)));
            }
        }

        var points = new List<double>();
        asked.Clear();
        while ((asked.Count + 1L) * goal.Scenarios <= MostCasesAtOnce && waiting.TryDequeue(out var turn))
        {
            for (var scenario = 0; scenario < goal.Scenarios; scenario++)
            {
                new SearchPoint(generation, designs, turn.Group, scenario, turn.Design.Values).AppendTo(points);
            }

            asked.Add(turn.Design);
            designs++;
        }

        return [.. points];
    }

    public void Tell(RowBatch results)
    {
        Column Named(string name) => results.Layout.Find(name)!;
        string?[] TextsOf(Column column) =>
            column.Varies
                ? results.Texts[results.Layout.StoredTexts.ToList().IndexOf(column)]
                : [.. Enumerable.Repeat(column.FixedText, results.Count)];

        var judge = new Judge(
            goal,
            name => results.NumbersOf(Named(name)),
            name => TextsOf(Named(name)),
            results.Messages
        );
        foreach (var (index, design) in asked.Index())
        {
            design.Score = Enumerable
                .Range(index * goal.Scenarios, goal.Scenarios)
                .Select(judge.ScoreOf)
                .Aggregate((worst, score) => worst.WorstWith(score));
        }
    }
}

using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability.Algorithms;

namespace ImpactGrid.Studies.Reliability;

/// <summary>Runs the algorithms of all groups side by side, and gives each its cases' outcomes and margins.</summary>
internal sealed class ReliabilityPlanner(Condition failure, IEnumerable<ReliabilityAlgorithm> algorithms) : IWavePlanner
{
    /// <summary>
    /// Past this, further groups wait for the next wave, since all of a wave's rows are in memory at once.
    /// </summary>
    private const int EnoughCases = 50_000;

    private readonly Queue<Group> waiting = new(
        algorithms.Select((algorithm, number) => new Group(number, algorithm.Run().GetEnumerator()))
    );

    private readonly List<Group> asked = [];

    public double[] Ask()
    {
        var (points, cases) = (new List<double>(), 0);
        while (cases < EnoughCases && waiting.TryDequeue(out var group))
        {
            if (group.Waves.MoveNext())
            {
                asked.Add(group);
                cases += group.Waves.Current.Length;
                foreach (var trial in group.Waves.Current)
                {
                    ReliabilityDesign.AppendPoint(points, group.Number, trial);
                }
            }
        }

        return [.. points];
    }

    public void Tell(RowBatch results)
    {
        var (condition, row) = (failure.Bind(results), 0);
        foreach (var group in asked)
        {
            var trials = group.Waves.Current;
            group.Scales ??= ScalesOf(
                condition,
                Enumerable.Range(row, trials.Length).Where(each => results.Messages[each] is null)
            );
            foreach (var trial in trials)
            {
                var holds = results.Messages[row] is null ? condition.Holds(row) : null;
                trial.Outcome = Outcomes.Of(holds);
                trial.Margin = holds is null ? double.NaN : -condition.Margin(row, group.Scales);
                row++;
            }

            waiting.Enqueue(group);
        }

        asked.Clear();
    }

    /// <summary>
    /// The comparisons of a condition are in different units. Measuring each by its own scatter in the first wave makes
    /// the nearest way to fail govern the margin. A wave of one case has no scatter, and its size serves.
    /// </summary>
    private static double[] ScalesOf(FormulaRows condition, IEnumerable<int> rows)
    {
        var differences = new List<double[]>();
        foreach (var row in rows)
        {
            differences.Add(new double[condition.Comparisons]);
            condition.Differences(row, differences[^1]);
        }

        var scales = new double[condition.Comparisons];
        for (var comparison = 0; comparison < scales.Length; comparison++)
        {
            var values = differences.Select(each => each[comparison]).Where(double.IsFinite).Order().ToList();

            // The range between the quartiles is not thrown by a few huge values.
            var (lower, upper) = values.Count == 0 ? (0, 0) : (values[values.Count / 4], values[3 * values.Count / 4]);
            double[] candidates = [upper - lower, Math.Abs(lower), 1];
            scales[comparison] = candidates.First(double.IsNormal);
        }

        return scales;
    }

    private sealed record Group(int Number, IEnumerator<Trial[]> Waves)
    {
        public double[]? Scales { get; set; }
    }
}

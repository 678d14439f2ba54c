using System.Globalization;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>One variable of a design, moved a little.</summary>
/// <param name="Variable">Its place in the goal.</param>
/// <param name="Direction">1 for up and −1 for down.</param>
public readonly record struct Nudge(int Variable, int Direction, double Value);

/// <summary>
/// The small moves that show how fragile an optimum is. The search solves them and the analysis finds them among the
/// rows, so both take them from here.
/// </summary>
public static class Nudges
{
    /// <summary>Of the variable's value, or of its range where the value is zero.</summary>
    public const double Share = 0.01;

    /// <summary>Each range both ways, except where that leaves the range.</summary>
    /// <param name="values">The design's, of which only those of ranges are read.</param>
    public static IEnumerable<Nudge> Of(Goal goal, IReadOnlyList<double> values)
    {
        foreach (var (index, variable) in goal.Variables.Index().Where(each => each.Item.IsRange))
        {
            var (low, high) = (ValueText.NumberIn(variable.Lowest)!.Value, ValueText.NumberIn(variable.Highest)!.Value);
            var step = Share * (values[index] == 0 ? high - low : Math.Abs(values[index]));
            foreach (var direction in (int[])[-1, 1])
            {
                // Ten digits drop the binary noise of the sum, so that the row reads well.
                var text = (values[index] + direction * step).ToString("G10", CultureInfo.InvariantCulture);
                if (ValueText.NumberIn(text) is { } moved && moved >= low && moved <= high)
                {
                    yield return new Nudge(index, direction, moved);
                }
            }
        }
    }

    /// <summary>The most designs that the nudges of one design take.</summary>
    public static int MostOf(Goal goal) => 2 * goal.Variables.Count(variable => variable.IsRange);
}

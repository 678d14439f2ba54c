using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Tables;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>Refuses samples that cannot be measurements: lost rows, and a logger's codes for "over range".</summary>
/// <param name="lines">The file's line for each sample.</param>
internal sealed class RecordChecks(ProblemList problems, List<int> lines)
{
    public const int MaxProblems = 20;

    /// <summary>Gauges for large strains end at about 30%.</summary>
    private const double MaxStrain = 0.5;

    /// <summary>The ends of a 16-bit or 24-bit converter and of a field of nines, as microstrain.</summary>
    private static readonly double[] FullScales = [9999, 32767, 32768, 65535, 99999];

    /// <param name="times">In seconds.</param>
    public void CheckTimes(List<double> times, Heading heading)
    {
        var steps = times.Zip(times.Skip(1), (before, after) => after - before).ToArray();
        var backward = steps.Index().Where(step => step.Item <= 0).Take(MaxProblems).ToList();
        foreach (var (index, step) in backward)
        {
            problems.Add(
                $"The time {(step < 0 ? "runs backward" : "repeats")}. "
                    + "Each row must be later than the one before: correct it, or remove the row.",
                lines[index + 1],
                heading.Text
            );
        }

        if (backward.Count > 0 || steps.Length == 0)
        {
            return;
        }

        var usual = steps.Order().ElementAt(steps.Length / 2);
        foreach (var index in Gaps(steps, usual).Take(MaxProblems))
        {
            problems.Add(
                $"There is a gap before this row: the time jumps by {steps[index] * 1e3:G4} ms, and the usual step "
                    + $"is {usual * 1e3:G4} ms. Restore the missing rows.",
                lines[index + 1],
                heading.Text
            );
        }
    }

    public void CheckStrains(List<double> strains, Heading heading)
    {
        var impossible = strains.FindIndex(strain => Math.Abs(strain) > MaxStrain);
        if (impossible >= 0)
        {
            problems.Add(
                $"No gauge reads {strains[impossible] * 1e6:G4} microstrain. If the logger was over its range, cut the "
                    + "record before this row or remove the station; otherwise check the column's unit.",
                lines[impossible],
                heading.Text
            );
        }
        else if (FirstOverRange(strains) is { } index)
        {
            problems.Add(
                $"{strains[index] * 1e6:G6} is how a logger marks a reading over its range, so the true strain is "
                    + "unknown. Cut the record before this row, or remove the station.",
                lines[index],
                heading.Text
            );
        }
    }

    /// <summary>
    /// A real signal can pass through a full-scale value. It is a code if the signal stays on it at its peak, or if it
    /// stands far above all the rest.
    /// </summary>
    private static int? FirstOverRange(List<double> strains)
    {
        static bool IsFullScale(double strain) =>
            Array.Exists(FullScales, scale => Math.Abs(strain) * 1e6 - scale is > -1e-6 and < 0.9999);
        var first = strains.FindIndex(IsFullScale);
        if (first < 0)
        {
            return null;
        }

        var rest = strains
            .Where(strain => !IsFullScale(strain) && !double.IsNaN(strain))
            .Select(Math.Abs)
            .DefaultIfEmpty()
            .Max();
        for (var index = first; index < strains.Count; index++)
        {
            var size = Math.Abs(strains[index]);
            var stays = index + 1 < strains.Count && strains[index + 1] == strains[index];
            if (size > rest && (stays || size > 1.5 * rest))
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>
    /// Uneven steps are allowed. But where a logger has kept to one rate, long steps mean that rows were lost, and a
    /// peak may have gone with them. Only many in a row, or a few at either end, are a change of sampling rate.
    /// </summary>
    private static IEnumerable<int> Gaps(double[] steps, double usual)
    {
        bool IsMultipleOfUsual(double step) =>
            step > usual / 2 && Math.Abs(step / usual - Math.Round(step / usual)) <= 0.05;
        if (steps.Count(IsMultipleOfUsual) < 0.9 * steps.Length)
        {
            yield break;
        }

        var first = 0;
        while (first < steps.Length)
        {
            var end = first;
            while (end < steps.Length && steps[end] > 1.5 * usual)
            {
                end++;
            }

            var stepsOfNewRate = first == 0 || end == steps.Length ? 3 : 10;
            if (end > first && end - first < stepsOfNewRate)
            {
                yield return first;
            }

            first = end + 1;
        }
    }
}

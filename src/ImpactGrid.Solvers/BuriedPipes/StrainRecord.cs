using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.BuriedPipes;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>A place around the pipe, with its strains.</summary>
public sealed record Station(string Name, StrainHistory History);

/// <summary>A logger's table: a column of times, and a pair of strain columns for each station.</summary>
/// <param name="Remarks">What in the file was not read.</param>
public sealed record StrainRecord(IReadOnlyList<Station> Stations, IReadOnlyList<string> Remarks) : IRemarked
{
    /// <summary>Rows times stations.</summary>
    public const int MaxSamples = 2_000_000;

    private const int MaxProblems = 20;

    private static readonly Unit Second = new("s", 1);

    /// <exception cref="BadInputException">With the line and the column of each fault.</exception>
    public static StrainRecord Read(InputFile file)
    {
        var table = Table.Read(file, RecordColumns.IsKnown);
        var columns = RecordColumns.Of(table);
        var microstrain = Conversion.From("microstrain", Unit.None);
        var gauges = columns.Stations.SelectMany(station => new[] { station.Inner, station.Outer }).ToList();
        (Heading Heading, NumberColumn Reader, List<double> Values)[] read =
        [
            (columns.Time.Heading, table.Numbers(columns.Time.Heading, columns.Time.Name, Second), []),
            .. gauges.Select(gauge =>
                (gauge.Heading, table.Numbers(gauge.Heading, gauge.Name, Unit.None, microstrain), new List<double>())
            ),
        ];

        var (problems, lines) = (new ProblemList(file.Name), new List<int>());
        foreach (var row in table.Rows.TakeWhile(_ => problems.Count < MaxProblems))
        {
            lines.Add(row.Line);
            if (lines.Count * columns.Stations.Count > MaxSamples)
            {
                throw new BadInputException(
                    $"The record is over the limit of {MaxSamples:N0} rows times stations. Cut it to the event.",
                    file.Name,
                    row.Line
                );
            }

            foreach (var (heading, reader, values) in read)
            {
                var value = double.NaN;
                if (problems.Try(row.Line, heading.Text, () => value = reader.Read(row)) && double.IsNaN(value))
                {
                    problems.Add(
                        "The cell is empty, which leaves a gap in the record. "
                            + "Fill it in, or remove the station's columns.",
                        row.Line,
                        heading.Text
                    );
                }

                values.Add(value);
            }

            // A heading with no unit is one fault, however many rows it has.
            if (lines.Count == 1 && double.IsNaN(read[0].Values[0]))
            {
                break;
            }
        }

        var times = read[0].Values;
        CheckTimes(times, (message, row) => problems.Add(message, lines[row], columns.Time.Heading.Text));

        // No gauge resolves a fraction of a microstrain, so such numbers are in a unit that their headings do not give.
        if (
            gauges.TrueForAll(gauge => gauge.Heading.ConversionTo(gauge.Name, Unit.None) is null)
            && read.Skip(1).SelectMany(column => column.Values).Select(Math.Abs).DefaultIfEmpty().Max()
                is > 0
                    and < 1e-6
        )
        {
            problems.Add(
                "Every strain is under 1, which is too small for microstrain. "
                    + "Give the unit, as in s1_inner [strain] or [%].",
                table.HeaderLine
            );
        }

        problems.ThrowIfAny();
        return times.Count < 2
            ? throw new BadInputException(
                "The record needs two rows of values or more: the first is the unstressed state.",
                file.Name,
                table.HeaderLine
            )
            : new StrainRecord(
                [
                    .. columns.Stations.Select(
                        (station, i) =>
                            new Station(
                                station.Name,
                                new StrainHistory(times, read[2 * i + 1].Values, read[2 * i + 2].Values)
                            )
                    ),
                ],
                [.. new[] { table.Notice, columns.Remark }.OfType<string>()]
            );
    }

    private static void CheckTimes(List<double> times, Action<string, int> refuse)
    {
        var steps = times.Zip(times.Skip(1), (before, after) => after - before).ToArray();
        var backward = steps.Index().Where(step => step.Item <= 0).Take(MaxProblems).ToList();
        foreach (var (index, step) in backward)
        {
            refuse(
                $"The time {(step < 0 ? "runs backward" : "repeats")}. "
                    + "Each row must be later than the one before: correct it, or remove the row.",
                index + 1
            );
        }

        if (backward.Count > 0 || steps.Length == 0)
        {
            return;
        }

        var usual = steps.Order().ElementAt(steps.Length / 2);
        foreach (var index in Gaps(steps, usual).Take(MaxProblems))
        {
            var jump = $"the time jumps by {steps[index] * 1e3:G4} ms, and the usual step is {usual * 1e3:G4} ms";
            refuse($"There is a gap before this row: {jump}. Restore the missing rows.", index + 1);
        }
    }

    /// <summary>
    /// Uneven steps are allowed. But where a logger has kept to one beat, long steps mean that rows were lost, and a
    /// peak may have gone with them. Only many in a row, or a few at either end, are a change of sampling rate.
    /// </summary>
    private static IEnumerable<int> Gaps(double[] steps, double usual)
    {
        var steady =
            steps.Count(step => step > usual / 2 && Math.Abs(step / usual - Math.Round(step / usual)) <= 0.05)
            >= 0.9 * steps.Length;
        for (var (first, end) = (0, 0); steady && first < steps.Length; first = ++end)
        {
            while (end < steps.Length && steps[end] > 1.5 * usual)
            {
                end++;
            }

            if (end > first && end - first < (first == 0 || end == steps.Length ? 3 : 10))
            {
                yield return first;
            }
        }
    }
}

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

    private static readonly Unit Second = new("s", 1);
    private static readonly Conversion Microstrain = Conversion.From("microstrain", Unit.None);

    /// <exception cref="BadInputException">With the line and the column of each fault.</exception>
    public static StrainRecord Read(InputFile file)
    {
        var table = Table.ReadLog(file, RecordColumns.IsKnown);
        var columns = RecordColumns.Of(table);
        Channel Open(RecordColumn column, Unit unit, Conversion? assumed) =>
            new(column, table.Numbers(column.Heading, column.Name, unit, assumed), []);
        var time = Open(columns.Time, Second, null);
        var gauges = columns
            .Stations.SelectMany(station => new[] { station.Inner, station.Outer })
            .Select(gauge => Open(gauge, Unit.None, Microstrain))
            .ToList();

        var problems = new ProblemList(file.Name);
        var checks = new RecordChecks(problems, ReadSamples(table, [time, .. gauges], problems));
        checks.CheckTimes(time.Values, time.Column.Heading);
        foreach (var gauge in gauges)
        {
            checks.CheckStrains(gauge.Values, gauge.Column.Heading);
        }

        var doubt = CheckAssumedUnits(gauges, table, problems);
        problems.ThrowIfAny();
        if (time.Values.Count < 2)
        {
            throw new BadInputException(
                "The record needs two rows of values or more: the first is the unstressed state.",
                file.Name,
                table.HeaderLine
            );
        }

        var stations = columns.Stations.Zip(gauges.Chunk(2), (station, faces) =>
            new Station(station.Name, new StrainHistory(time.Values, faces[0].Values, faces[1].Values))
        );
        return new StrainRecord(
            [.. stations],
            [.. table.Notices.Append(columns.Remark).Append(doubt).OfType<string>()]
        );
    }

    /// <param name="channels">The time comes first, and then two gauges for each station.</param>
    /// <returns>The line of each sample.</returns>
    private static List<int> ReadSamples(Table table, List<Channel> channels, ProblemList problems)
    {
        var stations = channels.Count / 2;
        var lines = new List<int>();
        foreach (var row in table.Rows.TakeWhile(_ => problems.Count < RecordChecks.MaxProblems))
        {
            lines.Add(row.Line);
            if (lines.Count * stations > MaxSamples)
            {
                throw new BadInputException(
                    $"The record is over the limit of {MaxSamples:N0} rows times stations. Cut it to the event.",
                    table.FileName,
                    row.Line
                );
            }

            foreach (var (column, reader, values) in channels)
            {
                var value = double.NaN;
                if (problems.Try(row.Line, column.Heading.Text, () => value = reader.Read(row)) && double.IsNaN(value))
                {
                    problems.Add(
                        "The cell is empty, which leaves a gap in the record. "
                            + "Fill it in, or remove the station's columns.",
                        row.Line,
                        column.Heading.Text
                    );
                }

                values.Add(value);
            }

            // A heading with no unit is one fault, however many rows it has.
            if (lines.Count == 1 && double.IsNaN(channels[0].Values[0]))
            {
                break;
            }
        }

        return lines;
    }

    /// <summary>A gauge with no unit is read as microstrain, unless the file suggests that it is not.</summary>
    /// <returns>A notice where the numbers leave a doubt; otherwise null.</returns>
    private static string? CheckAssumedUnits(List<Channel> gauges, Table table, ProblemList problems)
    {
        static Conversion? UnitOf(Channel gauge) => gauge.Column.Heading.ConversionTo(gauge.Column.Name, Unit.None);
        var bare = gauges.FindAll(gauge => UnitOf(gauge) is null);
        var other = gauges.Find(gauge => UnitOf(gauge) is { } unit && unit.Factor != Microstrain.Factor);
        if (bare.Count > 0 && other is not null)
        {
            problems.Add(
                $"The column gives no unit, though {other.Column.Heading.Text} is not in microstrain. "
                    + "Give each strain its unit.",
                table.HeaderLine,
                bare[0].Column.Heading.Text
            );
        }

        // No gauge resolves a fraction of a microstrain.
        var largest = bare.SelectMany(gauge => gauge.Values).Select(Math.Abs).DefaultIfEmpty().Max();
        if (bare.Count == gauges.Count && largest is > 0 and < 1e-6)
        {
            problems.Add(
                "Every strain is under 1, which is too small for microstrain. "
                    + "Give the unit, as in s1_inner [strain] or [%].",
                table.HeaderLine
            );
        }

        // Volts and mm/m come as small numbers with decimals.
        var isFractional = bare.Exists(gauge =>
            gauge.Values.Exists(strain => Math.Abs(Math.IEEERemainder(strain, 1e-6)) > 1e-9)
        );
        return largest < 20e-6 && isFractional
            ? $"{table.FileName}: strains with no unit are read as microstrain, and the largest is only "
                + $"{largest * 1e6:G3}. If they are in another unit, give it, as in s1_inner [mm/m]."
            : null;
    }

    private sealed record Channel(RecordColumn Column, NumberColumn Reader, List<double> Values);
}

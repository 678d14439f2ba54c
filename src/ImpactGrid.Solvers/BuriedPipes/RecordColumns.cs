using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>A column of a record.</summary>
/// <param name="Name">Its heading without the unit.</param>
internal sealed record RecordColumn(Heading Heading, string Name);

/// <summary>What the headings of a strain record stand for.</summary>
/// <param name="Remark">Names the columns that are not read, if there are any.</param>
internal sealed partial record RecordColumns(
    RecordColumn Time,
    IReadOnlyList<(string Name, RecordColumn Inner, RecordColumn Outer)> Stations,
    string? Remark
)
{
    private static readonly string[] TimeNames = ["time", "t", "時間", "時刻"];

    public static bool IsKnown(Heading heading) => TimeName(heading) is not null || Gauge().IsMatch(heading.Name);

    /// <exception cref="BadInputException">The time is missing, or the strains do not make pairs.</exception>
    public static RecordColumns Of(Table table)
    {
        var problems = new ProblemList(table.FileName);
        var times = table.Headings.Where(heading => TimeName(heading) is not null).ToList();
        if (times.Count != 1)
        {
            problems.Add(
                $"The record needs one time column, and has {times.Count}. "
                    + "Head it with its unit, as in time_ms or time [s].",
                table.HeaderLine
            );
        }

        var stations = new List<(string, RecordColumn, RecordColumn)>();
        var gauges = table
            .Headings.Select(heading => (Heading: heading, Match: Gauge().Match(heading.Name)))
            .Where(gauge => gauge.Match.Success)
            .ToList();
        foreach (var station in gauges.GroupBy(gauge => gauge.Match.Groups["station"].Value))
        {
            RecordColumn[] Face(string face) =>
                [
                    .. station
                        .Where(gauge => gauge.Match.Groups["face"].Value == face)
                        .Select(gauge => new RecordColumn(gauge.Heading, $"{station.Key}_{face}")),
                ];
            if ((Face("inner"), Face("outer")) is ([var inner], [var outer]))
            {
                stations.Add((station.Key, inner, outer));
            }
            else
            {
                problems.Add(
                    $"A station needs one column {station.Key}_inner and one {station.Key}_outer. "
                        + "Check their spelling.",
                    table.HeaderLine,
                    station.Last().Heading.Text
                );
            }
        }

        // Left unread, a misspelled pair would drop its station, and with it perhaps the one that fails.
        foreach (
            var heading in table
                .Headings.Where(heading => problems.Count == 0 && !IsKnown(heading) && NearlyNamesFace(heading))
                .ToList()
        )
        {
            problems.Add(
                "This looks like a strain, but a station's columns end in _inner and _outer. "
                    + "Correct it, or give it a name less like those.",
                table.HeaderLine,
                heading.Text
            );
        }

        if (gauges.Count == 0)
        {
            problems.Add(
                "The record has no strains. Head each station's two columns as in s1_inner and s1_outer.",
                table.HeaderLine
            );
        }

        problems.ThrowIfAny();
        var unread = table
            .Headings.Where(heading => heading.Name.Length > 0 && !IsKnown(heading))
            .Select(heading => Suggestion.Quote(heading.Text))
            .ToList();
        return new RecordColumns(
            new RecordColumn(times[0], TimeName(times[0])!),
            stations,
            unread.Count == 0
                ? null
                : $"{table.FileName}: these columns are neither the time nor a station's strain, and are not read: "
                    + $"{string.Join(", ", unread)}."
        );
    }

    private static bool NearlyNamesFace(Heading heading) =>
        heading
            .Name.Split('_')
            .Any(word =>
                word is "out" or "inside" or "outside"
                || word.EndsWith("outer", StringComparison.Ordinal)
                || Suggestion.Nearest(word, ["inner", "outer"]) is not null
            );

    private static string? TimeName(Heading heading) =>
        Array.Find(TimeNames, name => heading.Names(name, Unit.Millisecond));

    [GeneratedRegex("^(?<station>.+?)_(?<face>inner|outer)(_|$)")]
    private static partial Regex Gauge();
}

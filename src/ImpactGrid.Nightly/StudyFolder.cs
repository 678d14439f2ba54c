using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;

namespace ImpactGrid.Nightly;

/// <summary>A study file as last read: its name and schedule, or why it cannot be read.</summary>
public sealed record StudyFile(string Path, string? Study = null, Schedule? Schedule = null, string? Problem = null);

/// <summary>
/// Watches a folder. A study is read again when it changes, and a broken one now and then, as its fault may lie in a
/// file that it names.
/// </summary>
public sealed class StudyFolder(string folder, SolverCatalog catalog, TimeProvider clock)
{
    private Dictionary<string, Reading> readings = [];

    /// <summary>The files that have a schedule or a problem, by name.</summary>
    public List<StudyFile> Scan()
    {
        readings = new DirectoryInfo(folder)
            .EnumerateFiles()
            .Where(file =>
                file.Extension.ToLowerInvariant() is ".yaml" or ".yml" or ".json" && !file.Name.StartsWith('.')
            )
            .ToDictionary(file => file.FullName, Refreshed);
        var files = readings.Values.Select(reading => reading.File);
        return
        [
            .. files
                .Where(file => file is not { Schedule: null, Problem: null })
                .OrderBy(file => file.Path, StringComparer.Ordinal),
        ];
    }

    private Reading Refreshed(FileInfo entry)
    {
        var content = entry.LinkTarget is null
            ? entry
            : new FileInfo(Path.Combine(entry.DirectoryName!, entry.LinkTarget));
        var stamp = content.Exists ? (content.LastWriteTimeUtc, content.Length) : default;
        var last = readings.GetValueOrDefault(entry.FullName);
        return
            last is not null
            && last.Stamp == stamp
            && (last.File.Problem is null || clock.GetElapsedTime(last.At) < Timetable.Pause)
            ? last
            : new Reading(Read(entry.FullName), stamp, clock.GetTimestamp());
    }

    private StudyFile Read(string path)
    {
        try
        {
            if (!MayHaveSchedule(path))
            {
                return new StudyFile(path);
            }

            var study = StudyReader.Read(path, catalog);
            return new StudyFile(path, study.Name, study.Schedule);
        }
        catch (Exception fault)
        {
            // Whatever is wrong with one file, the others go on.
            return new StudyFile(path, Problem: fault.Message);
        }
    }

    /// <summary>
    /// Other files are not read further, so a study that is run by hand, with solvers of its own, raises no error here.
    /// </summary>
    private static bool MayHaveSchedule(string path)
    {
        try
        {
            var root = YamlReader.Parse(YamlReader.ReadText(path), new ProblemList(path));
            return root is not YamlMap map || MentionsSchedule(map);
        }
        catch (BadInputException)
        {
            return true;
        }
    }

    /// <summary>A key that is misspelled or wrongly indented counts, so that its study's error is reported.</summary>
    private static bool MentionsSchedule(YamlMap map) =>
        map.Entries.Any(entry =>
            Suggestion.Nearest(entry.Key, ["schedule"]) is not null
            || Typography.IndexOfWord(["schedule", "cron"], entry.Key) >= 0
            || (entry.Value is YamlMap inner && MentionsSchedule(inner))
        );

    private sealed record Reading(StudyFile File, (DateTime Written, long Length) Stamp, long At);
}

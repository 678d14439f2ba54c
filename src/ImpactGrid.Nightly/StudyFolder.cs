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
            return MayBeStudy(path) && StudyReader.Read(path, catalog) is var study
                ? new StudyFile(path, study.Name, study.Schedule)
                : new StudyFile(path);
        }
        catch (Exception fault)
        {
            // Whatever is wrong with one file, the others go on.
            return new StudyFile(path, Problem: fault.Message);
        }
    }

    /// <summary>Sound YAML with none of a study's keys, such as a file of solvers, is somebody else's.</summary>
    private static bool MayBeStudy(string path)
    {
        var problems = new ProblemList(path);
        try
        {
            return YamlReader.Parse(YamlReader.ReadText(path), problems) is not YamlMap map
                || map.Entries.Any(entry =>
                    Typography.IndexOfWord(["solver", "parameters", "schedule"], entry.Key) >= 0
                );
        }
        catch (BadInputException)
        {
            return true;
        }
    }

    private sealed record Reading(StudyFile File, (DateTime Written, long Length) Stamp, long At);
}

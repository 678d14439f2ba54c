using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Exports;

/// <summary>A run's cases, written to a file as they stood at one moment.</summary>
public sealed record RunExport(StoredRun Run, string File, string Format, long Rows)
{
    public string Summary =>
        Rows == Run.Stored
            ? $"Wrote {Figures.Count(Rows, "case")} of run {Run.Number} ({Run.Study}) to {File}"
            : $"Wrote {Rows:N0} of the {Figures.Count(Run.Stored, "case")} of run {Run.Number} ({Run.Study}) to {File}";

    public string? Notice =>
        Run.IsComplete
            ? null
            : $"Run {Run.Number} is unfinished, so this export is partial: {Run.Stored:N0} of {Run.Planned:N0} "
                + $"cases are stored.";

    public static RunExport Write(
        string database,
        string run,
        string path,
        string? where,
        IReadOnlyList<string> columns,
        CancellationToken cancellation
    )
    {
        var file = new OutputFile(path);
        var format = ExportFormat.OfFile(path);
        using var store = ResultStore.Open(database);
        using var snapshot = store.Database.Snapshot();
        RefuseInput(store, path);
        var selection = new CaseSelection(store, store.Runs.Named(run), where, columns);
        try
        {
            var rows = 0L;
            file.Write(stream => rows = format.Write(selection, new CaseOrder(), () => stream, cancellation));
            return new RunExport(selection.Run, path, format.Name, rows);
        }
        catch (OperationCanceledException stop)
        {
            throw new OperationCanceledException(
                $"the export was interrupted, and {path} is as it was.",
                stop,
                cancellation
            );
        }
    }

    public JsonObject ToJson() =>
        new()
        {
            ["run"] = Run.Number,
            ["study"] = Run.Study,
            ["file"] = File,
            ["format"] = Format,
            ["rows"] = Rows,
            ["partial"] = !Run.IsComplete,
        };

    /// <summary>
    /// A study's table tends to have the name that its export would get. The study is looked for where it was run, and
    /// beside the file.
    /// </summary>
    private static void RefuseInput(ResultStore store, string path)
    {
        var target = new FileInfo(path);
        foreach (var (study, name) in target.Exists ? store.Runs.InputFiles() : [])
        {
            FileInfo[] places = [new(study), new(Path.Combine(target.DirectoryName!, Path.GetFileName(study)))];
            if (
                places.Any(place =>
                    place.Exists && Path.GetFullPath(name.Replace('\\', '/'), place.DirectoryName!) == target.FullName
                )
            )
            {
                throw new BadInputException(
                    $"{Path.GetFileName(study)} reads this file, and an export would overwrite it. Name another file.",
                    path
                );
            }
        }
    }
}

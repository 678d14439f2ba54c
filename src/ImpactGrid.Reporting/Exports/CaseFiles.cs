using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Exports;

/// <summary>The files that are stored with one case of an external solver.</summary>
public sealed class CaseFiles
{
    private static readonly string LeftOutNote =
        $"A case stores up to {KeptFile.MostBytesPerCase >> 20} MiB in {KeptFile.MostFilesPerCase} files. "
        + "The others are in the case's folder on its worker, which the view impactgrid_cases names.";

    private readonly StoredRun run;
    private readonly long index;
    private readonly List<KeptFile> files;

    private CaseFiles(StoredRun run, long index, List<KeptFile> files)
    {
        this.run = run;
        this.index = index;
        this.files = files;
    }

    /// <exception cref="BadInputException">The run has no such case, or the case has no files.</exception>
    public static CaseFiles Of(ResultStore store, StoredRun run, long index)
    {
        if (!store.Rows.Has(run, index))
        {
            throw new BadInputException($"run {run.Number} has stored no case {index}.");
        }

        var files = store.Cases.FilesOf(run, index);
        if (files.Count == 0)
        {
            throw new BadInputException(
                $"case {index} of run {run.Number} has no files. "
                    + $"They are stored for a solver of your own, where keep in its "
                    + "solvers file names them or the case is unsolved, and not for a case that came from the cache."
            );
        }

        return new CaseFiles(run, index, files);
    }

    public void WriteTo(string folder)
    {
        // Every place is checked before the first is written.
        var stored = files.Where(file => file.Content is not null);
        var targets = stored.Select(file => (Place: new OutputFile(PathIn(folder, file)), file.Content)).ToList();
        foreach (var (place, content) in targets)
        {
            place.Write(stream => stream.Write(content));
        }
    }

    /// <param name="folder">Where they were written; null if they were not.</param>
    public string ToText(string? folder)
    {
        var rows = files.Select(file =>
            new[] { PathOf(folder, file) ?? file.Name, $"{file.Size:N0}", file.Content is null ? "not stored" : "" }
        );
        var note = files.Exists(file => file.Content is null) ? LeftOutNote : "";
        return (TextTable.Of(["file", "bytes", ""], rows) + note).TrimEnd();
    }

    /// <inheritdoc cref="ToText"/>
    public string ToJson(string? folder)
    {
        var listed = files.Select(file => new JsonObject
        {
            ["name"] = file.Name,
            ["bytes"] = file.Size,
            ["stored"] = file.Content is not null,
            ["file"] = PathOf(folder, file),
        });
        var json = new JsonObject
        {
            ["run"] = run.Number,
            ["case_index"] = index,
            ["files"] = new JsonArray([.. listed]),
        };
        return json.ToJsonString();
    }

    private static string? PathOf(string? folder, KeptFile file) =>
        folder is null || file.Content is null ? null : PathIn(folder, file);

    /// <summary>The name came in a worker's message, so it is not trusted to stay inside the folder.</summary>
    private static string PathIn(string folder, KeptFile file)
    {
        var forbidden = Path.GetInvalidFileNameChars();
        var parts = file
            .Name.Split('/')
            .Select(part =>
                part is "" or "." or ".."
                    ? "_"
                    : string.Concat(part.Select(letter => forbidden.Contains(letter) ? '_' : letter))
            );
        return Path.Join([folder, .. parts]);
    }
}

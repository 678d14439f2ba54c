using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Reading;

/// <summary>
/// The files that a study names. They come from the study's folder, or only from among those that were sent with it.
/// </summary>
internal sealed class StudyFiles
{
    private readonly string? folder;
    private readonly IReadOnlyList<InputFile> sent;

    private StudyFiles(string? folder, IReadOnlyList<InputFile> sent) => (this.folder, this.sent) = (folder, sent);

    public OrderedDictionary<string, InputFile> Used { get; } = [];

    /// <summary>What the solver's readers made of its file inputs.</summary>
    public Dictionary<string, object> Parsed { get; } = [];

    public static StudyFiles Beside(string studyPath) => new(Path.GetDirectoryName(studyPath) ?? "", []);

    public static StudyFiles Among(IReadOnlyList<InputFile> sent) => new(null, sent);

    /// <param name="namedIn">The table that names it, if the study itself does not.</param>
    public InputFile Get(string name, string? namedIn = null)
    {
        if (Used.TryGetValue(name, out var known))
        {
            return known;
        }

        var file = folder is null ? sent.FirstOrDefault(each => each.Name == name) : Load(folder, name, namedIn);
        Used[name] = file
            ?? throw new BadInputException($"The file {name} did not come with the study. Submit the study again.");
        return file;
    }

    public void Parse(Field input, string name, string? namedIn = null)
    {
        if (!Parsed.ContainsKey(name))
        {
            var file = Get(name, namedIn);
            Parsed[name] = input.ReadFile?.Invoke(file) ?? file;
        }
    }

    // A table's paths start from the table, but an export holds them as its study wrote them, so both folders are
    // tried.
    private static InputFile Load(string folder, string name, string? namedIn)
    {
        var tableFolder = Path.Combine(folder, Path.GetDirectoryName(namedIn?.Replace('\\', '/')) ?? "");
        if (tableFolder == folder || !File.Exists(Path.Combine(tableFolder, name.Replace('\\', '/'))))
        {
            return InputFile.Read(name, folder);
        }

        var file = InputFile.Read(name, tableFolder);
        return
            !File.Exists(Path.Combine(folder, name))
            || InputFile.Read(name, folder).Content.AsSpan().SequenceEqual(file.Content)
            ? file
            : throw new BadInputException(
                $"There is one {name} beside the table and a different one beside the study. Rename one of them."
            );
    }
}

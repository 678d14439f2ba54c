using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.ExternalSolvers.Templates;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>Reads one solver. Where it adds a problem, what it returns is incomplete and must not run.</summary>
/// <param name="folder">The solvers file's folder, in full.</param>
internal sealed class DefinitionReader(YamlEntry entry, string folder, ProblemList problems)
{
    private const int DefaultKeepFailed = 20;
    private const int SecondsPerDay = 86_400;

    private readonly MapReader map = new(
        entry.Value is YamlMap whole ? whole with { Line = entry.Line } : entry.Value,
        entry.Key,
        problems,
        "description",
        "command",
        "needs",
        "environment",
        "inputs",
        "outputs",
        "templates",
        "files",
        "timeout",
        "retries",
        "retry_delay",
        "cores",
        "max_concurrent",
        "keep",
        "keep_failed"
    );

    public SolverDefinition Read()
    {
        var files = new ModelFiles(folder);
        var command = new CommandReader(map, folder, files).Read();
        foreach (var (name, line) in map.List("files", node => (node.AsText(), node.Line)))
        {
            problems.Try(line, map.PathOf("files"), () => files.Add(Relative(name)));
        }

        var fields = new FieldsReader(map);
        var templates = ReadTemplates(fields);
        RefuseOwnFilesAsResults(fields.Outputs, templates);
        return new SolverDefinition(
            entry.Key,
            map.Text("description")?.ReplaceLineEndings(" ")
                ?? $"Your own program, from {Path.GetFileName(problems.File)}.",
            command,
            fields.Inputs,
            fields.Outputs,
            templates,
            files
        )
        {
            Timeout = map.Read("timeout", ReadTimeout),
            Retries = (int)(map.WholeNumber("retries", 0, 100) ?? 0),
            RetryDelay = map.Read("retry_delay", ReadRetryDelay),
            MaxConcurrent = (int?)map.WholeNumber("max_concurrent", 1, 1_000_000),
            Keep = map.List("keep", node => CasePath.Require(node.AsText())),
            KeepFailed = (int)(map.WholeNumber("keep_failed", 0, 10_000) ?? DefaultKeepFailed),
        };
    }

    private static string Relative(string name)
    {
        const string Prefix = ProgramCommand.FolderMark + "/";
        var path = name.Replace('\\', '/');
        return path.StartsWith(Prefix, StringComparison.Ordinal) ? path[Prefix.Length..] : path;
    }

    private static TimeSpan? ReadTimeout(YamlNode node)
    {
        var seconds = Quantity.Parse(node.AsText(), Unit.Of("s"));
        return seconds is >= 0.001 and <= 365 * SecondsPerDay
            ? TimeSpan.FromSeconds(seconds)
            : throw new BadInputException("The time limit must be from 1 ms to 365 days. Leave the key out for none.");
    }

    private static TimeSpan ReadRetryDelay(YamlNode node)
    {
        var seconds = Quantity.Parse(node.AsText(), Unit.Of("s"));
        if (seconds is not (>= 0 and <= SecondsPerDay))
        {
            throw new BadInputException("The delay must be from 0 s to 24 h.");
        }

        return TimeSpan.FromSeconds(seconds);
    }

    /// <summary>
    /// A list of files that keep their names, or a map from the name in the case's folder to the file.
    /// </summary>
    private List<Template> ReadTemplates(FieldsReader fields)
    {
        var listed = map.Node("templates") is YamlMap named
            ? named.Entries.Select(each => (Name: (string?)each.Key, Source: each.Value))
            : map.List("templates", node => (Name: (string?)null, Source: node));
        var templates = new List<Template>();
        foreach (var (given, source) in listed)
        {
            problems.Try(source.Line, map.PathOf("templates"), () =>
            {
                var path = Relative(source.AsText());
                var name = CasePath.Require(given ?? Path.GetFileName(path));
                if (IsWrittenByUs(name, templates))
                {
                    throw new BadInputException(
                        $"The case's folder would get {name} twice. "
                            + $"Give it another name there, as in templates: {{job.inp: {path}}}."
                    );
                }

                var file = InputFile.Read(path, folder) with
                {
                    Name = Path.Combine(Path.GetDirectoryName(problems.File) ?? "", path),
                };
                templates.Add(new Template(name, file, fields.Inputs, fields.Unreadable));
            });
        }

        return templates;
    }

    private static bool IsWrittenByUs(string file, List<Template> templates) =>
        CasePath.Clash(CaseInputs.FileName, file) || templates.Exists(template => CasePath.Clash(template.Name, file));

    /// <summary>Otherwise a program that wrote nothing would seem to have answered.</summary>
    private void RefuseOwnFilesAsResults(IEnumerable<OutputSource> outputs, List<Template> templates)
    {
        foreach (var output in outputs)
        {
            var file = output.Pattern is null ? JsonOutputs.FileName : output.Pattern.File;
            if (file is not null && IsWrittenByUs(file, templates))
            {
                problems.Add(
                    $"{file} is written before the program starts, so it cannot hold a result. "
                        + "Read a file that the program makes.",
                    output.Line,
                    $"{map.PathOf("outputs")}.{output.Field.Name}"
                );
            }
        }
    }
}

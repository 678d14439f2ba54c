using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>Reads a solver's command and its environment, and adds the files that they name to the model's.</summary>
internal sealed class CommandReader(MapReader map, string folder, ModelFiles files)
{
    private const string Example = "[python3, \"{dir}/model.py\"]";

    public ProgramCommand Read()
    {
        List<string> words = [];
        if (map.Require("command", $"Write the program and its arguments, as in command: {Example}."))
        {
            if (
                map.Node("command") is YamlList { Items.Count: 0 }
                || (map.Node("command") is YamlScalar line && line.Text.Contains(' ', StringComparison.Ordinal))
            )
            {
                map.Refuse(
                    "command",
                    $"No shell splits the command. Write a list of the program and each argument, as in {Example}."
                );
            }
            else
            {
                words = map.List("command", ReadWord);

                // The first word may be an installed program, but a file among its arguments is part of the model
                // wherever it lies.
                foreach (
                    var path in words
                        .Skip(1)
                        .Select(word => word.Split('=')[^1])
                        .Where(word => IsFilePath(word) && Inside(word) is null)
                )
                {
                    map.Problems.Try(map.LineOf("command"), map.PathOf("command"), () => files.Add(path));
                }
            }
        }

        List<ProgramCommand.Need> programs =
        [
            .. words.Take(1).Select(program => NeedOf(program, "command")),
            .. map.List("needs", node => node.AsText()).Select(program => NeedOf(program, "needs")),
        ];
        return new ProgramCommand(folder, words, ReadVariables(), programs);
    }

    private ProgramCommand.Need NeedOf(string program, string key)
    {
        if (
            program.AsSpan().ContainsAny('/', '\\')
            && !Path.IsPathRooted(program)
            && !program.StartsWith(ProgramCommand.FolderMark, StringComparison.Ordinal)
        )
        {
            var relative = program.StartsWith("./", StringComparison.Ordinal) ? program[2..] : program;
            map.Refuse(
                key,
                $"A case starts in a folder of its own, where there is no {program}. Write \"{{dir}}/{relative}\"."
            );
        }

        return new ProgramCommand.Need(program, new Problem("", map.Problems.File, map.LineOf(key), map.PathOf(key)));
    }

    private SortedDictionary<string, string> ReadVariables()
    {
        var variables = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (name, line, value) in map.Read("environment", node => node.AsMap())?.Entries ?? [])
        {
            map.Problems.Try(line, $"{map.PathOf("environment")}.{name}", () =>
                variables[name] =
                    name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
                        ? ReadWord(value)
                        : throw new BadInputException(
                            "A variable's name has only letters, digits and underscores, as in OMP_NUM_THREADS: 1."
                        )
            );
        }

        return variables;
    }

    private string ReadWord(YamlNode node)
    {
        var word =
            node is YamlMap
                ? throw new BadInputException("YAML takes a brace for the start of a map. Put the argument in quotes.")
                : node.AsText();
        if (Templates.Template.HasPlaceholder(word) || word.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{Suggestion.Quote(word)} cannot be passed on: a study's values never enter a command. Use input.json or a template."
            );
        }

        foreach (var rest in word.Replace("{dir}\\", "{dir}/", StringComparison.Ordinal).Split("{dir}/").Skip(1))
        {
            // The path may be followed by more, as in a list of folders or in the script of sh -c.
            var name = Path.Exists(Path.Join(folder, rest)) ? rest : rest.Split(' ', '"', '\'', ':', ';', ',')[0];
            if (!Directory.Exists(Path.Join(folder, name)))
            {
                files.Add(name.TrimStart('/'));
            }
        }

        if (word.Split('=')[^1] is var path && IsFilePath(path) && Inside(path) is { } inside)
        {
            files.Add(inside);
        }

        return word;
    }

    private static bool IsFilePath(string word) =>
        Path.IsPathFullyQualified(word) && File.Exists(word) && !word.StartsWith("/dev/", StringComparison.Ordinal);

    /// <summary>The path from the solvers file's folder; null for one outside it.</summary>
    private string? Inside(string path) =>
        Path.GetRelativePath(folder, path).Replace('\\', '/') is var name
        && !Path.IsPathRooted(name)
        && !name.StartsWith("../", StringComparison.Ordinal)
            ? name
            : null;
}

using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>Reads a solver's command and its environment, and adds the files that they name to the model's.</summary>
internal sealed class CommandReader(MapReader map, string folder, ModelFiles files)
{
    private const string Example = "[python3, \"{dir}/model.py\"]";
    private const int MostCores = 4096;

    public ProgramCommand Read()
    {
        var words = ReadWords();
        List<ProgramCommand.Need> programs =
        [
            .. words.Take(1).Select(program => NeedOf(program, "command")),
            .. map.List("needs", node => node.AsText()).Select(program => NeedOf(program, "needs")),
        ];
        var cores = (int)(map.WholeNumber("cores", 1, MostCores) ?? 1);
        return new ProgramCommand(folder, words, ReadVariables(), programs, cores);
    }

    private List<string> ReadWords()
    {
        if (!map.Require("command", $"Write the program and its arguments, as in command: {Example}."))
        {
            return [];
        }

        var command = map.Node("command");
        var isShellLine = command is YamlScalar line && line.Text.Contains(' ', StringComparison.Ordinal);
        if (isShellLine || command is YamlList { Items.Count: 0 })
        {
            map.Refuse(
                "command",
                $"No shell splits the command. Write a list of the program and each argument, as in {Example}."
            );
            return [];
        }

        var words = map.List("command", ReadWord);

        // The first word may be an installed program, but a file among its arguments is part of the model wherever it
        // lies.
        foreach (var path in words.Skip(1).Select(ValueOfOption))
        {
            if (IsFilePath(path) && Inside(path) is null)
            {
                map.Problems.Try(map.LineOf("command"), map.PathOf("command"), () => files.Add(path));
            }
        }

        return words;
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
            {
                if (name.Length == 0 || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
                {
                    throw new BadInputException(
                        "A variable's name has only letters, digits and underscores, as in OMP_NUM_THREADS: 1."
                    );
                }

                variables[name] = ReadWord(value);
            });
        }

        return variables;
    }

    private string ReadWord(YamlNode node)
    {
        if (node is YamlMap)
        {
            throw new BadInputException("YAML takes a brace for the start of a map. Put the argument in quotes.");
        }

        var word = node.AsText();
        if (Templates.Template.HasPlaceholder(word) || word.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{Suggestion.Quote(word)} cannot be passed on: a study's values never enter a command. "
                    + "Use input.json or a template."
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

        var path = ValueOfOption(word);
        if (IsFilePath(path) && Inside(path) is { } inside)
        {
            files.Add(inside);
        }

        return word;
    }

    /// <summary>What follows the sign in <c>--mesh=FILE</c>, or else the whole word.</summary>
    private static string ValueOfOption(string word) => word.Split('=')[^1];

    private static bool IsFilePath(string word) =>
        Path.IsPathFullyQualified(word) && File.Exists(word) && !word.StartsWith("/dev/", StringComparison.Ordinal);

    /// <summary>The path from the solvers file's folder; null for one outside it.</summary>
    private string? Inside(string path)
    {
        var name = Path.GetRelativePath(folder, path).Replace('\\', '/');
        var isOutside = Path.IsPathRooted(name) || name.StartsWith("../", StringComparison.Ordinal);
        return isOutside ? null : name;
    }
}

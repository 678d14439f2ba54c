using System.Text.RegularExpressions;
using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers;

/// <summary>
/// The local file that makes programs into solvers. It is the only place that a command ever comes from.
/// </summary>
public static partial class SolversFile
{
    public const string CaseRootVariable = "IMPACTGRID_CASE_FOLDER";
    public const string DefaultCaseRoot = "impactgrid-cases";

    /// <summary>
    /// This list never grows. Users' files may already use the name of a solver that was built in later, and there
    /// the user's solver takes its place.
    /// </summary>
    private static readonly string[] ReservedNames =
    [
        "pipe-beam",
        "arch",
        "arch-impact",
        "concrete-beam",
        "buried-pipe",
        "portal-frame",
        "ishigami",
        "sobol-g",
    ];

    /// <param name="caseRoot">Where the cases' folders go.</param>
    /// <exception cref="BadInputException">With everything that is wrong in the file.</exception>
    public static SolverCatalog AddTo(SolverCatalog catalog, string path, string caseRoot = DefaultCaseRoot)
    {
        var problems = new ProblemList(path);
        var root = Parse(YamlReader.ReadText(path), problems);
        var entries = problems.Read(root.Line, null, root.AsMap)?.Entries ?? [];
        if (entries.Count == 0 || entries.Any(entry => entry is { Key: "solver" or "command", Value: not YamlMap }))
        {
            throw new BadInputException(
                "This is not a solvers file. "
                    + "Write a solver's name, and indented below it its command, inputs and outputs.",
                path,
                root.Line
            );
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var definitions = new List<SolverDefinition>();
        foreach (var entry in entries)
        {
            if (FindFaultOfName(entry.Key, names) is { } fault)
            {
                problems.Add(fault, entry.Line, entry.Key);
            }

            names.Add(entry.Key);
            definitions.Add(new DefinitionReader(entry, folder, problems).Read());
        }

        problems.ThrowIfAny();
        return catalog.With(definitions.Select(definition => new ExternalSolver(definition, caseRoot)));
    }

    private static string? FindFaultOfName(string name, HashSet<string> earlierNames)
    {
        if (!SolverName().IsMatch(name))
        {
            return "A solver's name is up to 60 ASCII letters, digits, dots, hyphens and underscores, and "
                + "starts with a letter.";
        }

        if (ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return "A built-in solver has this name. Give yours another.";
        }

        return earlierNames.Contains(name)
            ? "Another solver has this name, and letter case does not tell them apart. Rename one."
            : null;
    }

    private static YamlNode Parse(string text, ProblemList problems)
    {
        try
        {
            return YamlReader.Parse(text, problems);
        }
        catch (BadInputException) when (UnquotedFolder().Match(text) is { Success: true } bare)
        {
            var line = text.AsSpan(0, bare.Index + bare.Length).Count('\n') + 1;
            throw new BadInputException(
                "YAML takes a brace for the start of a map. Put the argument in quotes, as in \"{dir}/model.py\".",
                problems.File,
                line
            );
        }
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9._-]{0,59}\z")]
    private static partial Regex SolverName();

    [GeneratedRegex(@"^[^#\n]*[\[,:-] *\{dir\}/", RegexOptions.Multiline)]
    private static partial Regex UnquotedFolder();
}

using System.Security.Cryptography;
using System.Text;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.ExternalSolvers.Templates;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>One entry of a solvers file.</summary>
internal sealed record SolverDefinition(
    string Name,
    string Description,
    ProgramCommand Command,
    IReadOnlyList<Field> Inputs,
    IReadOnlyList<OutputSource> Outputs,
    IReadOnlyList<Template> Templates,
    ModelFiles Files
)
{
    /// <summary>For each attempt; null for no limit.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Further attempts at a case that gave no result.</summary>
    public int Retries { get; init; }

    public TimeSpan RetryDelay { get; init; }

    public int? MaxConcurrent { get; init; }

    /// <summary>Patterns of the files that are stored with the run.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>How many unsolved cases of a run keep their folders.</summary>
    public int KeepFailed { get; init; }

    /// <summary>
    /// A hash of all that can change a row. Layout, comments, descriptions and the place of the folder are no part of
    /// it. Stored runs and caches go by it, so a definition must keep its hash when keys are added to the format.
    /// </summary>
    public string Version()
    {
        object?[] parts =
        [
            Command.Words.Select(Command.WithCores),
            Command.Variables.SelectMany(variable => new[] { variable.Key, Command.WithCores(variable.Value) }),
            Inputs.Select(Parts),
            Outputs.Select(output =>
                new object?[]
                {
                    Parts(output.Field),
                    output.Pattern?.File,
                    output.Pattern?.Regex.ToString(),
                    PartFor(output.Pattern?.Rule),
                }
            ),
            Templates.Select(template => new[] { template.Name, template.Hash }),
            Files.Hashes.SelectMany(file => new[] { file.Key, file.Value }),
            Timeout?.TotalSeconds,
            Retries,
        ];
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(Canonical(parts)));
        return Convert.ToHexStringLower(hash)[..SolverCatalog.ExternalVersionLength];
    }

    /// <summary>Stored versions have first and last as a flag.</summary>
    private static object? PartFor(MatchRule? rule) =>
        rule switch
        {
            MatchRule.First => true,
            MatchRule.Last => false,
            _ => rule,
        };

    private static object?[] Parts(Field field) =>
        [
            field.Name,
            field.Kind,
            field.Unit.Symbol,
            field.Choices,
            field.Default,
            field.DefaultText,
            field.Bounds.Min,
            field.Bounds.Max,
            field.Optional,
        ];

    // Every value carries its length, so that no two definitions give the same text.
    private static string Canonical(object? part) =>
        part switch
        {
            null => "-",
            string text => $"{text.Length}:{text}",
            System.Collections.IEnumerable items => $"[{string.Concat(items.Cast<object?>().Select(Canonical))}]",
            _ => Canonical(FormattableString.Invariant($"{part}")),
        };
}

using System.Security.Cryptography;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.ExternalSolvers.Templates;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>One entry of a solvers file.</summary>
/// <param name="Retries">Further attempts at a case that failed.</param>
/// <param name="KeepFailed">How many failed cases of a run keep their folders.</param>
public sealed record SolverDefinition(
    string Name,
    string Description,
    ProgramCommand Command,
    IReadOnlyList<Field> Inputs,
    IReadOnlyList<OutputSource> Outputs,
    IReadOnlyList<Template> Templates,
    ModelFiles Files,
    TimeSpan? Timeout,
    int Retries,
    int KeepFailed
)
{
    /// <summary>
    /// A hash of all that can change a row. Layout, comments, descriptions and the place of the folder are no part of
    /// it.
    /// </summary>
    public string Version()
    {
        object?[] parts =
        [
            Command.Words,
            Command.Variables.SelectMany(variable => new[] { variable.Key, variable.Value }),
            Inputs.Select(Parts),
            Outputs.Select(output =>
                new object?[]
                {
                    Parts(output.Field),
                    output.Pattern?.File,
                    output.Pattern?.Regex.ToString(),
                    output.Pattern?.TakesFirst,
                }
            ),
            Templates.Select(template => new[] { template.Name, template.Hash }),
            Files.Hashes.SelectMany(file => new[] { file.Key, file.Value }),
            Timeout?.TotalSeconds,
            Retries,
        ];
        return Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Canonical(parts))))[..12];
    }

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

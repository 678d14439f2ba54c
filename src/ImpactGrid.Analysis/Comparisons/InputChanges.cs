using System.Security.Cryptography;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Analysis.Comparisons;

/// <summary>
/// Compares what two runs were given: their stored studies key by key, their files, their solver's version and their
/// seeds.
/// </summary>
internal static class InputChanges
{
    public static List<InputChange> Between(ResultStore store, StoredRun before, StoredRun after)
    {
        var (was, now) = (InputsOf(store, before), InputsOf(store, after));
        return
        [
            .. now
                .Keys.Union(was.Keys)
                .Select(name => new InputChange(name, was.GetValueOrDefault(name), now.GetValueOrDefault(name)))
                .Where(change => change.Before != change.After && !IsRespelled(change.Name, before, after)),
        ];
    }

    /// <summary>Such as 3 m for 3000 mm, or a default that is now written out.</summary>
    private static bool IsRespelled(string name, StoredRun before, StoredRun after) =>
        name.Split('.', 2) is ["parameters" or "variables", var input]
        && (before.Layout.Find(input), after.Layout.Find(input)) is ({ Varies: false } was, { Varies: false } now)
        && (was.Name, was.FixedNumber, was.FixedText) == (now.Name, now.FixedNumber, now.FixedText);

    private static OrderedDictionary<string, string?> InputsOf(ResultStore store, StoredRun run)
    {
        var source = store.Runs.SourceOf(run);
        var inputs = new OrderedDictionary<string, string?>
        {
            ["solver"] = run.Solver,
            ["solver version"] = run.SolverVersion,
        };
        foreach (var entry in YamlReader.Parse(source.Text, new ProblemList(source.FileName)).AsMap().Entries)
        {
            var key = Typography.Key(entry.Key);
            if (key is "variables" or "parameters" or "outputs" or "design")
            {
                foreach (var inner in (entry.Value as YamlMap)?.Entries ?? [])
                {
                    inputs[$"{key}.{Typography.Key(inner.Key)}"] = TextOf(inner.Value);
                }
            }
            else if (key is not ("failure" or "name" or "solver" or "schema" or "cache" or "priority" or "schedule"))
            {
                inputs[key] = TextOf(entry.Value);
            }
        }

        inputs.Remove("design.seed");
        (inputs["design.method"], inputs["failure"]) = (run.Layout.Design.Method, run.Layout.Failure?.Text);
        foreach (var file in source.Files)
        {
            inputs[$"file {file.Name}"] =
                $"{file.Content.Length:N0} bytes, SHA-256 "
                + $"{Convert.ToHexStringLower(SHA256.HashData(file.Content))[..12]}";
        }

        inputs[InputChange.Seed] = run.Seed is { } seed ? $"{seed}" : null;
        return inputs;
    }

    private static string TextOf(YamlEntry entry) => $"{entry.Key}: {TextOf(entry.Value)}";

    private static string TextOf(YamlNode node) =>
        node switch
        {
            YamlScalar scalar => scalar.Text,
            YamlMap map => $"{{{string.Join(", ", map.Entries.Select(TextOf).Order(StringComparer.Ordinal))}}}",
            _ => $"[{string.Join(", ", node.AsList().Select(TextOf))}]",
        };
}

using System.Security.Cryptography;
using System.Text;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Reading;

/// <summary>A hash of what a study asks for, whatever its comments, layout, encoding, priority and schedule.</summary>
internal static class Fingerprint
{
    public static string Of(string name, MapReader study, Solver solver, IEnumerable<InputFile> files)
    {
        var text = new StringBuilder();
        Append(text, name, solver.Name, solver.Version);
        var asked = study.Entries.Where(entry => entry.Key is not ("name" or "solver" or "priority" or "schedule"));
        foreach (var entry in asked.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            // The order of the variables and the parameters sets the order of the cases.
            Append(text, entry.Key);
            Append(text, entry.Value, orderedLevels: entry.Key is "variables" or "parameters" ? 1 : 0);
        }

        if (solver.SectionKey is { } key && study.Node(key) is { } section)
        {
            Append(text, OfSection(section));
        }

        foreach (var file in files.OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            Append(text, file.Name, Hash(file.Content));
        }

        return Hash(Encoding.UTF8.GetBytes(text.ToString()));
    }

    /// <summary>Only its solver knows whether the order within a section matters, so any other order differs.</summary>
    public static string OfSection(YamlNode section)
    {
        var text = new StringBuilder();
        Append(text, section, orderedLevels: int.MaxValue);
        return Hash(Encoding.UTF8.GetBytes(text.ToString()));
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    // With its length before each word, no two lists of words give the same text.
    private static void Append(StringBuilder text, params string[] words)
    {
        foreach (var word in words)
        {
            text.Append(word.Length).Append(':').Append(word);
        }
    }

    /// <param name="orderedLevels">How many levels of maps keep their order. Those below are sorted by key.</param>
    private static void Append(StringBuilder text, YamlNode node, int orderedLevels)
    {
        if (node is YamlScalar scalar)
        {
            Append(text, scalar.Text);
            return;
        }

        text.Append(node is YamlMap ? '{' : '[');
        var children = node is YamlMap map
            ? map.Entries
            : node.AsList().Select(item => new YamlEntry("", item.Line, item));
        var ordered = orderedLevels > 0 ? children : children.OrderBy(entry => entry.Key, StringComparer.Ordinal);
        foreach (var child in ordered)
        {
            Append(text, child.Key);
            Append(text, child.Value, orderedLevels - 1);
        }

        text.Append(';');
    }
}

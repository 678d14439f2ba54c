using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>The name of a file inside a case's folder.</summary>
internal static class CasePath
{
    /// <summary>In one spelling, so that names can be compared.</summary>
    public static string Require(string name)
    {
        var parts = name.Replace('\\', '/').Split('/').Where(part => part != ".").ToList();
        var leavesFolder = parts.Count == 0 || parts.Exists(part => part is "" or "..");
        if (leavesFolder || name.Any(letter => letter is ':' or '{' || char.IsControl(letter)))
        {
            throw new BadInputException(
                $"{Suggestion.Quote(name)} is not a file in the case's folder. Write a plain name, such as job.dat."
            );
        }

        return string.Join('/', parts);
    }

    /// <summary>Whether they are the same file on some system, or one would be the other's folder.</summary>
    public static bool Clash(string first, string second) =>
        $"{first}/".StartsWith($"{second}/", StringComparison.OrdinalIgnoreCase)
        || second.StartsWith($"{first}/", StringComparison.OrdinalIgnoreCase);
}

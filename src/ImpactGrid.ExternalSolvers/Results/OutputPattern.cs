using System.Diagnostics;
using System.Text.RegularExpressions;
using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>
/// Finds a value in what a program printed. The last match counts, since programs print a value at every step.
/// </summary>
/// <param name="File">In the case's folder; null for standard output.</param>
public sealed record OutputPattern(string? File, Regex Regex, bool TakesFirst)
{
    private static readonly TimeSpan MatchTime = TimeSpan.FromSeconds(10);

    public string Where => File ?? "the program's standard output";

    /// <returns>Null where the output has no pattern.</returns>
    public static OutputPattern? Read(MapReader spec)
    {
        var file = spec.Read("file", node => CasePath.Require(node.AsText()));
        var takesFirst = spec.Word("match", "last", "first") == "first";
        if (spec.Has("file") || spec.Has("match"))
        {
            spec.Require("pattern", @"Say where the value is, as in pattern: 'deflection = (\S+)'.");
        }

        return spec.Read("pattern", node => new OutputPattern(file, Compile(node.AsText()), takesFirst));
    }

    /// <returns>The group in parentheses, or null for no match.</returns>
    public Group? Find(string text, string output)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            Group? found = null;
            for (var match = Regex.Match(text); match.Success; match = match.NextMatch())
            {
                found =
                    Stopwatch.GetElapsedTime(started) < Regex.MatchTimeout
                        ? match.Groups[^1]
                        : throw new RegexMatchTimeoutException();
                if (TakesFirst)
                {
                    break;
                }
            }

            return found;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new CaseFailedException(
                $"the pattern of {output} took over {Regex.MatchTimeout.TotalSeconds} s to search {Where}"
            );
        }
    }

    private static Regex Compile(string pattern)
    {
        try
        {
            var regex = new Regex(pattern, RegexOptions.Multiline | RegexOptions.CultureInvariant, MatchTime);
            return regex.GetGroupNumbers().Length == 2
                ? regex
                : throw new BadInputException(
                    @"A pattern has one group in parentheses, around the value, as in 'deflection = (\S+)'. Write any others as (?:...)."
                );
        }
        catch (ArgumentException malformed)
        {
            throw new BadInputException($"This is not a regular expression. {malformed.Message}");
        }
    }
}

using System.Diagnostics;
using System.Text.RegularExpressions;
using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>Finds a value in what a program printed.</summary>
/// <param name="File">In the case's folder; null for standard output.</param>
internal sealed record OutputPattern(string? File, Regex Regex, MatchRule Rule)
{
    private static readonly TimeSpan MatchTime = TimeSpan.FromSeconds(10);

    public string Where => File ?? "the program's standard output";

    public bool TakesPeak => Rule is MatchRule.Max or MatchRule.Min or MatchRule.Largest;

    /// <returns>Null where the output has no pattern.</returns>
    public static OutputPattern? Read(MapReader spec)
    {
        var file = spec.Read("file", node => CasePath.Require(node.AsText()));

        // The last match counts by default, since programs print a value at every step.
        var word = spec.Word("match", "last", "first", "max", "min", "largest") ?? "last";
        var rule = Enum.Parse<MatchRule>(word, ignoreCase: true);
        if (spec.Has("file") || spec.Has("match"))
        {
            spec.Require("pattern", @"Say where the value is, as in pattern: 'deflection = (\S+)'.");
        }

        return spec.Read("pattern", node => new OutputPattern(file, Compile(node.AsText()), rule));
    }

    /// <summary>The group in parentheses, of the match that counts or, for a peak, of every match.</summary>
    public List<Range> Find(string text, string output)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            List<Range> found = [];
            for (var match = Regex.Match(text); match.Success; match = match.NextMatch())
            {
                if (Stopwatch.GetElapsedTime(started) >= Regex.MatchTimeout)
                {
                    throw new RegexMatchTimeoutException();
                }

                if (Rule == MatchRule.Last)
                {
                    found.Clear();
                }

                var value = match.Groups[^1];
                found.Add(value.Index..(value.Index + value.Length));
                if (Rule == MatchRule.First)
                {
                    break;
                }
            }

            return found;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new UnsolvedCaseException(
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
                    @"A pattern has one group in parentheses, around the value, as in 'deflection = (\S+)'. "
                        + "Write any others as (?:...)."
                );
        }
        catch (ArgumentException malformed)
        {
            throw new BadInputException($"This is not a regular expression. {malformed.Message}");
        }
    }
}

using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Cli;

internal static class Durations
{
    /// <summary>Timers take at most 49 days, and a longer time means "never" anyway.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    /// <summary>An option's value in seconds, or with a unit as in 5min. Null where the option is not given.</summary>
    public static TimeSpan? Duration(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        var problems = new ProblemList(null);
        var seconds = problems.Read(null, option.Name, () => Quantity.Parse(text, Unit.Of("s"), Conversion.Identity));
        problems.ThrowIfAny();
        return seconds >= 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, Longest.TotalSeconds))
            : throw new BadInputException(
                "the time cannot be negative. Give one such as 60 or 5min.",
                key: option.Name
            );
    }
}

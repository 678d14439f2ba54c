using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Cli;

/// <summary>The option that says how long a user's SQL may run.</summary>
internal static class TimeLimit
{
    public static readonly Option<string> Option = new("--timeout")
    {
        Description = "How long a query may take: seconds, or a time such as 5min [default: 30]",
        HelpName = "TIME",
    };

    public static TimeSpan Of(ParseResult parsed)
    {
        var limit = parsed.Duration(Option) ?? ReadOnlyQuery.DefaultLimit;
        return limit > TimeSpan.Zero
            ? limit
            : throw new BadInputException("the time must be above zero, such as 60 or 5min.", key: Option.Name);
    }
}

using System.CommandLine;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Cli;

/// <summary>The options of scheduled runs.</summary>
internal static class NightOptions
{
    public static readonly Option<bool> Nightly = new("--nightly")
    {
        Description =
            "Do what one scheduled night does: start from the last best designs with a new seed, write the "
            + "reports, and prune",
    };

    public static readonly Option<string> Studies = new("--studies")
    {
        Description = "Run the studies in this folder on their schedules",
        HelpName = "DIR",
    };

    public static readonly Option<string> Reports = new("--reports")
    {
        Description = "Where a night writes its reports [default: reports, beside the database]",
        HelpName = "DIR",
    };

    public static string? StudiesFolder(this ParseResult parsed)
    {
        var folder = parsed.GetValue(Studies);
        return folder is null || Directory.Exists(folder)
            ? folder
            : throw new BadInputException($"--studies needs a folder of study files, and '{folder}' is not one.");
    }

    /// <param name="nights">
    /// Whether the command was asked for nights, without which the option would do nothing.
    /// </param>
    public static string ReportsFolder(this ParseResult parsed, bool nights) =>
        parsed.GetValue(Reports) switch
        {
            null => Path.Combine(Path.GetDirectoryName(parsed.DatabasePath()) ?? "", "reports"),
            _ when !nights => throw new BadInputException(
                "--reports is for nights. Use it with run --nightly or coordinator --studies."
            ),
            var folder when string.IsNullOrWhiteSpace(folder) || File.Exists(folder) => throw new BadInputException(
                $"--reports needs a folder, and '{folder}' is not one."
            ),
            var folder => folder,
        };
}

using System.CommandLine;
using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Comparisons;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage;

namespace ImpactGrid.Cli.Commands;

internal sealed class CompareCommand : ICommand
{
    public Command Create()
    {
        var (before, after) = (CommonOptions.Run("BEFORE"), CommonOptions.Run("AFTER"));
        var page = new Option<string>("--out")
        {
            Description = "Also write the comparison as a page",
            HelpName = "FILE.html",
        };
        var command = new ExampleCommand(
            "compare",
            "Say which inputs, optima and statistics changed from one run to another",
            "compare 3 4",
            "compare 3 nightly-arch --out changes.html"
        )
        {
            before,
            after,
            page,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var file = PageFile.Named(parsed.GetValue(page));
            using var store = ResultStore.Open(parsed.DatabasePath());
            var comparison = RunComparison.Of(
                store,
                store.Runs.Named(parsed.GetRequiredValue(before)),
                store.Runs.Named(parsed.GetRequiredValue(after))
            );
            Console.WriteLine(
                parsed.GetValue(CommonOptions.Json) ? ComparisonJson.Of(comparison) : ComparisonText.Of(comparison)
            );
            if (file is not null)
            {
                file.Write(ComparisonPage.Of(comparison));
                Console.Error.WriteLine($"Wrote the comparison to {file.Path}");
            }
        });
        return command;
    }
}

using System.CommandLine;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Cli.Commands;

internal sealed class RunsCommand : ICommand
{
    public Command Create()
    {
        var command = new ExampleCommand("runs", "List the stored runs", "runs", "runs --db trial.db --json")
        {
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var runs = List(parsed.DatabasePath());
            Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? SummaryJson.Of(runs) : StatusText.Of(runs));
        });
        return command;
    }

    private static List<RunProgress> List(string database)
    {
        if (!Path.Exists(database))
        {
            Console.Error.WriteLine($"There is no database {database} yet. The first run makes it.");
            return [];
        }

        using var store = ResultStore.Open(database);
        return store.Runs.All().ConvertAll(store.ProgressOf);
    }
}

using System.CommandLine;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage;

namespace ImpactGrid.Cli.Commands;

internal sealed class DeleteCommand : ICommand
{
    public Command Create()
    {
        var named = CommonOptions.Run();
        var command = new ExampleCommand("delete", "Delete one run and its rows for good", "delete 3")
        {
            named,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            using var store = ResultStore.Open(parsed.DatabasePath());
            var run = store.Runs.Named(parsed.GetRequiredValue(named));
            store.Lifecycle.Delete(run);
            Console.WriteLine(
                parsed.GetValue(CommonOptions.Json)
                    ? SummaryJson.Of(store.ProgressOf(run) with { State = "deleted" })
                    : $"Deleted run {run.Number} ({run.Study}) and its {Figures.Count(run.Stored, "case")}."
            );
        });
        return command;
    }
}

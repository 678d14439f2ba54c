using System.CommandLine;
using ImpactGrid.Analysis;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Storage;

namespace ImpactGrid.Cli.Commands;

internal sealed class AnalyzeCommand : ICommand
{
    public Command Create()
    {
        var run = CommonOptions.Run();
        var command = new ExampleCommand(
            "analyze",
            "Say which inputs drive each output of a run, and how likely failure is",
            "analyze dam-sensitivity",
            "analyze 3 --json"
        )
        {
            run,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            using var store = ResultStore.Open(parsed.DatabasePath());
            var analysis = Analyzer.Analyze(store, store.Runs.Named(parsed.GetRequiredValue(run)));
            Console.WriteLine(
                parsed.GetValue(CommonOptions.Json) ? AnalysisJson.Of(analysis) : AnalysisText.Of(analysis)
            );
        });
        return command;
    }
}

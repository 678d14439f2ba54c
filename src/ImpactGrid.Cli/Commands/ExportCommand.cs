using System.CommandLine;
using ImpactGrid.Reporting.Exports;

namespace ImpactGrid.Cli.Commands;

internal sealed class ExportCommand : ICommand
{
    public Command Create()
    {
        var run = CommonOptions.Run();
        var file = new Option<string>("--out")
        {
            Description = "The file to write: .csv, .jsonl, .parquet or .xlsx",
            HelpName = "FILE",
            Required = true,
        };
        var where = new Option<string>("--where")
        {
            Description = "Only the cases that meet this SQL condition",
            HelpName = "SQL",
        };
        var columns = new Option<string[]>("--columns")
        {
            Description = "Only these columns, in this order, with commas between",
            HelpName = "NAMES",
        };
        var command = new ExampleCommand(
            "export",
            "Write a run's cases to a file",
            "export 1 --out cases.csv",
            "export boulder-sweep --out failing.xlsx --where \"utilization > 1\" --columns case_index,pipe,utilization"
        )
        {
            run,
            file,
            where,
            columns,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption();
            var export = RunExport.Write(
                parsed.DatabasePath(),
                parsed.GetRequiredValue(run),
                parsed.GetRequiredValue(file),
                parsed.GetValue(where),
                parsed.GetValue(columns) ?? [],
                interruption.Token
            );
            if (export.Notice is { } notice)
            {
                Console.Error.WriteLine(notice);
            }

            Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? export.ToJson().ToJsonString() : export.Summary);
        });
        return command;
    }
}

using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage;

namespace ImpactGrid.Cli.Commands;

internal sealed class ReportCommand : ICommand
{
    private readonly Argument<string> name = CommonOptions.Run();
    private readonly Option<string> page = new("--out")
    {
        Description = "The file to write [default: STUDY-run-N.html]",
        HelpName = "FILE.html",
    };
    private readonly Option<string> index = new("--case")
    {
        Description = "Write the calculation sheet of this case_index instead",
        HelpName = "N",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "report",
            "Write a run's finding, plots and cases as one page that works offline",
            "report 1",
            "report dam-sensitivity --out dam.html",
            "report 1 --case 42"
        )
        {
            name,
            page,
            index,
            CommonOptions.Json,
        };
        command.SetAction(Write);
        return command;
    }

    private static long? CaseIndex(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new BadInputException(
                $"'{text}' is not a case_index. Give a whole number, such as 42.",
                key: "--case"
            );
    }

    private void Write(ParseResult parsed)
    {
        var (file, caseIndex) = (PageFile.Named(parsed.GetValue(page)), CaseIndex(parsed.GetValue(index)));
        using var interruption = new Interruption();
        using var store = ResultStore.Open(parsed.DatabasePath());
        var run = store.Runs.Named(parsed.GetRequiredValue(name));
        file ??= PageFile.For(run, caseIndex);
        try
        {
            file.Write(
                caseIndex is { } one
                    ? CaseSheet.Of(store, run, one, null, interruption.Token)
                    : RunReport.Of(store, run, null, interruption.Token)
            );
        }
        catch (OperationCanceledException)
        {
            throw new OperationFailedException($"Stopped before {file.Path} was written.");
        }

        if (!run.IsComplete && caseIndex is null)
        {
            Console.Error.WriteLine($"Run {run.Number} is not complete, so the report is partial.");
        }

        var path = Path.GetFullPath(file.Path);
        var json = new JsonObject
        {
            ["run"] = run.Number,
            ["case_index"] = caseIndex,
            ["partial"] = !run.IsComplete,
            ["file"] = path,
        };
        Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? json.ToJsonString() : path);
    }
}

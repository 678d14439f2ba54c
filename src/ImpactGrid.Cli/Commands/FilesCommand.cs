using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Storage;

namespace ImpactGrid.Cli.Commands;

internal sealed class FilesCommand : ICommand
{
    private readonly Argument<string> name = CommonOptions.Run();
    private readonly Option<long> index = new("--case")
    {
        Description = "The case_index of the case",
        HelpName = "N",
        Required = true,
    };
    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder to write them to. Without it they are only listed",
        HelpName = "DIR",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "files",
            "Get the files that a case of your own solver kept, and what an unsolved case printed",
            "files 3 --case 17 --out case-17"
        )
        {
            name,
            index,
            folder,
            CommonOptions.Json,
        };
        command.SetAction(Write);
        return command;
    }

    private void Write(ParseResult parsed)
    {
        var target = parsed.GetValue(folder);
        if (target is not null && (string.IsNullOrWhiteSpace(target) || File.Exists(target)))
        {
            throw new BadInputException($"--out needs a folder, and '{target}' is not one.");
        }

        var files = Read(parsed);
        if (target is not null)
        {
            files.WriteTo(target);
        }

        Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? files.ToJson(target) : files.ToText(target));
    }

    private CaseFiles Read(ParseResult parsed)
    {
        using var store = ResultStore.Open(parsed.DatabasePath());
        return CaseFiles.Of(store, store.Runs.Named(parsed.GetRequiredValue(name)), parsed.GetValue(index));
    }
}

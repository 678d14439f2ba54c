using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.Cli.Commands;

internal sealed class SolveCommand : ICommand
{
    private readonly Argument<string> name = new("SOLVER")
    {
        Description = "One of those that 'impactgrid solvers' lists",
    };
    private readonly Argument<string[]> inputs = new("NAME=VALUE")
    {
        Description = "The inputs, each with its unit",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> curves = new("--curves")
    {
        Description = "Write the case's curves to this file",
        HelpName = "FILE.csv",
    };
    private readonly Option<string> page = new("--out")
    {
        Description = "Write the calculation sheet as a page",
        HelpName = "FILE.html",
    };
    private readonly Option<bool> keep = new("--keep") { Description = "Keep the folder in which your own solver ran" };

    public Command Create()
    {
        var command = new ExampleCommand(
            "solve",
            "Solve one case and show its working",
            "solve pipe-beam pipe=406.4x9.5 grade=STK400 span=\"3 m\" impactor_diameter=\"1 m\" velocity=\"6 m/s\" --out sheet.html",
            "solve arch pipe=267.4x6.0 grade=STK400 span=4.4m half_angle=48deg --curves arch.csv --json"
        )
        {
            name,
            inputs,
            page,
            curves,
            keep,
            CommonOptions.Json,
        };
        command.SetAction(Solve);
        return command;
    }

    private int Solve(ParseResult parsed)
    {
        var solver = parsed.Catalog().Require(parsed.GetRequiredValue(name));
        var given = CaseArguments.Read(solver, parsed.GetValue(inputs) ?? []);
        var file = parsed.GetValue(curves) is { } path ? new OutputFile(path) : null;
        if (file is not null)
        {
            CurveTable.CheckPath(file.Path, given.Files.Keys);
        }

        var sheet = PageFile.Named(parsed.GetValue(page));
        var solved = SolveUnlessStopped(solver, given, parsed.GetValue(keep));
        Console.WriteLine(
            parsed.GetValue(CommonOptions.Json) ? CaseJson.Print(CaseJson.Of(solved)) : CaseText.Of(solved)
        );
        if (sheet is not null)
        {
            sheet.Write(CaseSheet.Of(solved));
            Console.Error.WriteLine($"Wrote the calculation sheet to {sheet.Path}");
        }

        if (solved.Values.UnsolvedReason is { } failure)
        {
            throw new OperationFailedException($"The case failed: {failure}");
        }

        if (file is not null)
        {
            var all =
                solved.Working.Curves.Count > 0
                    ? solved.Working.Curves
                    : throw new BadInputException(
                        $"{solver.Name} has no curves to write. Leave the option out.",
                        key: curves.Name
                    );
            file.Write(stream => CurveTable.Write(stream, all));
            Console.Error.WriteLine($"Wrote {string.Join(", ", all.Select(curve => curve.Name))} to {file.Path}");
        }

        return 0;
    }

    private static SolvedCase SolveUnlessStopped(Solver solver, CaseArguments given, bool keepFolder)
    {
        using var interruption = new Interruption();
        try
        {
            var solved = SolvedCase.Solve(
                solver,
                given.Values,
                SolveContext.Empty with
                {
                    Files = given.Files,
                    Cancellation = interruption.Token,
                    KeepFolder = keepFolder,
                }
            );
            interruption.Token.ThrowIfCancellationRequested();
            return solved;
        }
        catch (OperationCanceledException)
        {
            throw new OperationFailedException("Stopped before the case was solved.");
        }
    }
}

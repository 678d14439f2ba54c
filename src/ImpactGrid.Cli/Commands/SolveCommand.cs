using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Studies;

namespace ImpactGrid.Cli.Commands;

internal sealed class SolveCommand : ICommand
{
    private readonly Argument<string> name = new("SOLVER|STUDY")
    {
        Description = "A solver that 'impactgrid solvers' lists, or a study file",
    };
    private readonly Argument<string[]> inputs = new("NAME=VALUE")
    {
        Description = "The inputs, each with its unit; for a study, those that it varies",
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
            "solve pipe-beam pipe=406.4x9.5 grade=STK400 span=\"3 m\" "
                + "impactor_diameter=\"1 m\" velocity=\"6 m/s\" --out sheet.html",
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
        var (solver, given, study) = ReadCase(parsed);
        var file = parsed.GetValue(curves) is { } path ? new OutputFile(path) : null;
        if (file is not null)
        {
            CurveTable.CheckPath(file.Path, given.Files.Keys);
        }

        var sheet = PageFile.Named(parsed.GetValue(page));
        var solved = SolveUnlessStopped(solver, given, parsed.GetValue(keep));
        if (parsed.GetValue(CommonOptions.Json))
        {
            Console.WriteLine(CaseJson.Print(CaseJson.Of(solved)));
        }
        else
        {
            Console.WriteLine($"{CaseText.Of(solved)}\n\n{CaseSheet.Verdict(solved, study)}".TrimEnd());
        }

        if (sheet is not null)
        {
            sheet.Write(CaseSheet.Of(solved, study));
            Console.Error.WriteLine($"Wrote the calculation sheet to {sheet.Path}");
        }

        if (solved.Values.UnsolvedReason is { } reason)
        {
            throw new OperationFailedException($"The case is unsolved: {reason}");
        }

        if (file is not null)
        {
            var all = solved.Working.Curves;
            if (all.Count == 0)
            {
                throw new BadInputException(
                    $"{solver.Name} has no curves to write. Leave the option out.",
                    key: curves.Name
                );
            }

            file.Write(stream => CurveTable.Write(stream, all));
            Console.Error.WriteLine($"Wrote {string.Join(", ", all.Select(curve => curve.Name))} to {file.Path}");
        }

        return 0;
    }

    private (Solver Solver, CaseArguments Given, Study? Study) ReadCase(ParseResult parsed)
    {
        var (catalog, subject) = (parsed.Catalog(), parsed.GetRequiredValue(name));
        var arguments = parsed.GetValue(inputs) ?? [];
        if (catalog.Find(subject) is null && (File.Exists(subject) || Path.HasExtension(subject)))
        {
            var study = StudyReader.Read(subject, catalog, maxCases: long.MaxValue);
            study.PrintNotices();
            return (study.Model, StudyCase.Read(study, arguments), study);
        }

        var solver = catalog.Require(subject);
        if (solver.SectionKey is { } section)
        {
            throw new BadInputException(
                $"The {section} is described in a study, so name that: impactgrid solve STUDY NAME=VALUE. "
                    + $"For a study to start from, run: impactgrid new {solver.Name}"
            );
        }

        return (solver, CaseArguments.Read(solver, arguments), null);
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

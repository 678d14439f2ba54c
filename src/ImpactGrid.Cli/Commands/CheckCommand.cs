using System.CommandLine;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Pages.Sheets;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Authoring;
using ImpactGrid.Studies.Structures;

namespace ImpactGrid.Cli.Commands;

internal sealed class CheckCommand : ICommand
{
    private readonly Option<string> draw = new("--draw")
    {
        Description = "Draw the study's frame with its names, its supports and the blow",
        HelpName = "FILE.svg",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "check",
            "Check a study and count its cases, without running it",
            "check study.yaml",
            "check study.yaml --json"
        )
        {
            StudyOptions.File,
            StudyOptions.MaxCases,
            draw,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var drawing = DrawingFile(parsed);
            var study = parsed.ReadStudy();
            (study.Solver as ExternalSolver)?.RequireInstalled();
            var trial = StudyTrial.Notices(study);
            foreach (var notice in trial)
            {
                Console.Error.WriteLine($"notice: {notice}");
            }

            Console.WriteLine(
                parsed.GetValue(CommonOptions.Json)
                    ? StudyOutline.Json(study, trial).Indented()
                    : StudyOutline.Text(study)
            );
            if (drawing is not null)
            {
                drawing.Write(StructureDrawing.Document(StructureCheck.Draw(study)));
                Console.Error.WriteLine($"Wrote the drawing to {drawing.Path}");
            }
        });
        return command;
    }

    /// <summary>The ending is required so that a slip in the command cannot overwrite a study.</summary>
    private OutputFile? DrawingFile(ParseResult parsed)
    {
        if (parsed.GetValue(draw) is not { } path)
        {
            return null;
        }

        return path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? new OutputFile(path)
            : throw new BadInputException("The drawing is SVG, so give a name that ends in .svg.", key: draw.Name);
    }
}

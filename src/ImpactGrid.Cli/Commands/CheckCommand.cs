using System.CommandLine;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Cli.Commands;

internal sealed class CheckCommand : ICommand
{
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
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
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
        });
        return command;
    }
}

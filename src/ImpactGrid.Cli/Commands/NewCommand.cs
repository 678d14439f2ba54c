using System.CommandLine;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Cli.Commands;

internal sealed class NewCommand : ICommand
{
    public Command Create()
    {
        var name = new Argument<string>("SOLVER") { Description = "One of those that impactgrid solvers lists" };
        var command = new ExampleCommand("new", "Print a study to start from", "new pipe-beam > study.yaml") { name };
        command.SetAction(parsed =>
        {
            var solver = parsed.Catalog().Require(parsed.GetRequiredValue(name));
            foreach (var file in StarterStudy.WriteFiles(solver, "."))
            {
                Console.Error.WriteLine($"notice: wrote {file} in this folder. The study needs it beside itself.");
            }

            Console.Write(StarterStudy.For(solver));
        });
        return command;
    }
}

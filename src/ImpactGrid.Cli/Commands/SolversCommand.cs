using System.CommandLine;
using ImpactGrid.Solvers.Descriptions;

namespace ImpactGrid.Cli.Commands;

internal sealed class SolversCommand : ICommand
{
    public Command Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The solver to describe",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new ExampleCommand(
            "solvers",
            "List the solvers, or describe one's inputs and outputs",
            "solvers",
            "solvers pipe-beam",
            "solvers arch --json"
        )
        {
            name,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var catalog = parsed.Catalog();
            var solver = parsed.GetValue(name) is { } given ? catalog.Require(given) : null;
            var text = parsed.GetValue(CommonOptions.Json)
                ? solver is null
                    ? catalog.All.Select(SolverJson.Of).ToJsonArray().Indented()
                    : SolverJson.Of(solver).Indented()
                : solver is null
                    ? SolverTables.List(catalog)
                    : SolverTables.Text(solver);
            Console.WriteLine(text.TrimEnd());
        });
        return command;
    }
}

using System.CommandLine;
using ImpactGrid.Solvers;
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
            var json = parsed.GetValue(CommonOptions.Json);
            var text = parsed.GetValue(name) is { } given
                ? Describe(catalog.Require(given), json)
                : List(catalog, json);
            Console.WriteLine(text.TrimEnd());
        });
        return command;
    }

    private static string Describe(Solver solver, bool json) =>
        json ? SolverJson.Of(solver).Indented() : SolverTables.Text(solver);

    private static string List(SolverCatalog catalog, bool json) =>
        json ? catalog.All.Select(SolverJson.Of).ToJsonArray().Indented() : SolverTables.List(catalog);
}

using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Cli.Commands;

internal sealed class VerifyCommand : ICommand
{
    private readonly Argument<string> name = new("SOLVER")
    {
        Description = "Only this solver's checks",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "verify",
            "Compute the papers' tables and the closed forms, and set ours beside them",
            "verify",
            "verify pipe-beam --json"
        )
        {
            name,
            CommonOptions.Json,
        };
        command.SetAction(Verify);
        return command;
    }

    private int Verify(ParseResult parsed)
    {
        var (catalog, only) = (parsed.Catalog(), parsed.GetValue(name));
        var table = new CheckTable(only is null ? catalog.All : [catalog.Require(only)]);
        if (table.Count == 0)
        {
            throw new BadInputException(
                $"{only} has no published values to be checked against. "
                    + "To check all the solvers that have, run: impactgrid verify"
            );
        }

        Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? CaseJson.Print(table.ToJson()) : table.ToText());
        return table.Failures == 0 ? 0 : 1;
    }
}

using System.CommandLine;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Cli.Commands;

internal sealed class SchemaCommand : ICommand
{
    public Command Create()
    {
        var command = new ExampleCommand(
            "schema",
            "Print a JSON Schema for study files, for an editor to complete and check them",
            "schema > study.schema.json"
        );
        command.SetAction(parsed => Console.WriteLine(StudySchema.For(parsed.Catalog()).Indented()));
        return command;
    }
}

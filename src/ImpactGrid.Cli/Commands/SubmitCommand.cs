using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Cli.Commands;

internal sealed class SubmitCommand : ICommand
{
    public Command Create()
    {
        var command = new ExampleCommand(
            "submit",
            "Hand a study to the coordinator",
            "submit study.yaml --wait --broker amqp://user@broker.example.com"
        )
        {
            StudyOptions.File,
            ClusterOptions.Wait,
            ClusterOptions.Fresh,
            StudyOptions.MaxCases,
            ClusterOptions.Broker,
            ClusterOptions.Coordinator,
            CommonOptions.Json,
        };
        command.SetAction(
            (parsed, _) =>
                ControlSession.Run(
                    parsed,
                    ControlSession.Ask(Verb.Submit) with
                    {
                        Fresh = parsed.GetValue(ClusterOptions.Fresh),
                        MaxCases = parsed.MaxCaseCount(),
                    },
                    parsed.ReadStudy()
                )
        );
        return command;
    }
}

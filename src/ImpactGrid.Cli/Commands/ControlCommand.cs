using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Cli.Commands;

/// <summary>A command on one run, in the database or, through a broker, in a coordinator's.</summary>
internal sealed class ControlCommand(Verb verb, ExampleCommand command, Argument<string> run) : ICommand
{
    private static readonly Option<bool> Cases = new("--cases")
    {
        Description = "Also list each running case with its worker and its age, oldest first",
    };

    public static ControlCommand[] All =>
        [
            new(
                Verb.Status,
                new(
                    "status",
                    "Show runs with their rate and time left, live workers and schedules",
                    "status",
                    "status boulder-sweep --json",
                    "status --cases"
                )
                {
                    Cases,
                },
                Latest(0)
            ),
            new(Verb.Cancel, new("cancel", "Stop a run and keep what it has stored", "cancel 3"), Latest(1)),
            new(
                Verb.Resume,
                Solving(
                    new("resume", "Go on with a stopped or canceled run, from what the database holds", "resume 3")
                ),
                Latest(1)
            ),
            new(
                Verb.Retry,
                Solving(new("retry", "Solve a run's unsolved cases again", "retry 3 --solvers solvers.yaml")),
                CommonOptions.Run()
            ),
        ];

    public Command Create()
    {
        command.Add(run);
        command.Add(ClusterOptions.Broker);
        command.Add(ClusterOptions.Coordinator);
        command.Add(CommonOptions.Json);
        command.SetAction(
            (parsed, _) =>
                ControlSession.Run(
                    parsed,
                    ControlSession.Ask(verb, parsed.GetValue(run)) with
                    {
                        WithCases = parsed.GetValue(Cases),
                    }
                )
        );
        return command;
    }

    private static Argument<string> Latest(int fewest) =>
        new("RUN")
        {
            Description = "A run's number, or a study's name for its latest run",
            Arity = new ArgumentArity(fewest, 1),
        };

    private static ExampleCommand Solving(ExampleCommand command)
    {
        command.Add(ClusterOptions.Wait);
        command.Add(ClusterOptions.Threads);
        return command;
    }
}

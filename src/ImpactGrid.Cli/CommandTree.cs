using System.CommandLine;
using ImpactGrid.Cli.Commands;

namespace ImpactGrid.Cli;

/// <summary>The one place where a command is registered.</summary>
internal static class CommandTree
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Sweeps, sensitivity analysis and optimization for structures under impact.")
        {
            CommonOptions.Database,
            CommonOptions.Solvers,
        };
        ICommand[] commands =
        [
            new NewCommand(),
            new CheckCommand(),
            new RunCommand(),
            new SolveCommand(),
            new SolversCommand(),
            new VerifyCommand(),
            new SchemaCommand(),
            new RunsCommand(),
            new AnalyzeCommand(),
            new ReportCommand(),
            new CompareCommand(),
            new QueryCommand(),
            new ExportCommand(),
            new FilesCommand(),
            new ServeCommand(),
            new DeleteCommand(),
            new CoordinatorCommand(),
            new WorkerCommand(),
            new SubmitCommand(),
            .. ControlCommand.All,
        ];
        foreach (var command in commands)
        {
            root.Add(command.Create());
        }

        ExampleHelp.AddTo(root);
        return root;
    }
}

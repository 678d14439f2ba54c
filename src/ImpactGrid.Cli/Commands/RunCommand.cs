using System.CommandLine;
using ImpactGrid.Cli.Control;
using ImpactGrid.Cli.Running;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Nightly;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Cli.Commands;

internal sealed class RunCommand : ICommand
{
    private static readonly Option<string> Report = new("--report")
    {
        Description = "Also write the run's report",
        HelpName = "FILE.html",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "run",
            "Run a study to its end and print the summary. The same study again resumes",
            "run studies/boulder-sweep.yaml --report sweep.html",
            "run study.yaml --fresh --db trial.db",
            "run studies/nightly-arch.yaml --nightly",
            "run study.yaml --broker amqp://user@broker.example.com"
        )
        {
            StudyOptions.File,
            Report,
            ClusterOptions.Fresh,
            NightOptions.Nightly,
            NightOptions.Reports,
            StudyOptions.MaxCases,
            ClusterOptions.Threads,
            ClusterOptions.Broker,
            ClusterOptions.Coordinator,
            DispatchOptions.WorkerTimeout,
            DispatchOptions.CrashLimit,
            SlurmOptions.Workers,
            SlurmOptions.Sbatch,
            FinishHook.Option,
            CommonOptions.Json,
        };
        command.SetAction((parsed, _) => Run(parsed));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var (nightly, fresh) = (parsed.GetValue(NightOptions.Nightly), parsed.GetValue(ClusterOptions.Fresh));
        if (nightly && fresh)
        {
            throw new BadInputException(
                "--nightly starts from the last best designs, and --fresh from nothing. Give one of them."
            );
        }

        var reports = parsed.ReportsFolder(nightly);
        var page = PageFile.Named(parsed.GetValue(Report));
        var broker = parsed.NamedBroker();
        var study = parsed.ReadStudy();
        var foreground = new ForegroundRun(parsed, broker)
        {
            OnFinish = FinishHook.Of(parsed),
            Slurm = SlurmOptions.Read(parsed, broker, study.Solver.Cores),
        };
        if (broker is null)
        {
            (study.Solver as ExternalSolver)?.RequireInstalled();
        }

        using var interruption = new Interruption();
        using var store = ResultStore.OpenOrCreate(parsed.DatabasePath());
        if (store.Notice is { } notice)
        {
            Console.Error.WriteLine($"notice: {notice}");
        }

        var night = nightly ? new Night(store, study, Drive) : null;
        var run = night is not null
            ? await night.Solve(scheduledFor: null, interruption.Token)
            : await Drive(
                fresh
                    ? store.Lifecycle.Create(study, new RunOrigin())
                    : store.Lifecycle.FindOrCreate(study, new RunOrigin()),
                study,
                interruption.Token
            );
        var exitCode = parsed.Print(RunControl.Summary(store, run, parsed.DatabaseFlag()));
        if (night is not null && run.IsComplete)
        {
            Console.Error.WriteLine($"The night's report is {night.Conclude(run, reports)}");
        }

        if (page is not null)
        {
            page.Write(RunReport.Of(store, run, null, interruption.Token));
            (parsed.GetValue(CommonOptions.Json) ? Console.Error : Console.Out).WriteLine(
                $"\nReport: {Path.GetFullPath(page.Path)}"
            );
        }

        return exitCode;

        async Task<StoredRun> Drive(StoredRun stored, Study read, CancellationToken cancellation)
        {
            if (stored.IsComplete)
            {
                var cure = read.Cache ? "Remove cache: true to solve its cases again." : "Use --fresh to run it again.";
                Console.Error.WriteLine(
                    $"Run {stored.Number} is already complete, and the study has not changed. {cure}"
                );
                return stored;
            }

            if (stored.SolverVersion != read.Solver.Version)
            {
                Console.Error.WriteLine(
                    $"Run {stored.Number} finishes with version {stored.SolverVersion} of {stored.Solver}, "
                        + "which began it. "
                        + $"For the results of version {read.Solver.Version}, run the study again afterward."
                );
            }

            Console.Error.WriteLine(
                stored.Stored == 0
                    ? $"Run {stored.Number}: {read.Name}, "
                        + $"{(read.Design is AdaptiveDesign ? "up to " : "")}{Figures.Count(stored.Planned, "case")}."
                    : $"Run {stored.Number}: {read.Name} resumes at {stored.Stored:N0} of {stored.Planned:N0} cases."
            );
            store.Lifecycle.Resume(stored);
            return await foreground.Drive(stored, read, cancellation);
        }
    }
}

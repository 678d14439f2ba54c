using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Cli.Services;
using ImpactGrid.Coordinator;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Nightly;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Commands;

internal sealed class CoordinatorCommand : ICommand
{
    private static readonly Option<bool> TakeOver = new("--take-over")
    {
        Description = "Use the name even though another database has unfinished runs under it",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "coordinator",
            "Run submitted and scheduled studies, on a broker's workers or else in this process",
            "coordinator --broker amqp://user@broker.example.com --urls http://127.0.0.1:8080",
            "coordinator --studies studies"
        )
        {
            NightOptions.Studies,
            NightOptions.Reports,
            ClusterOptions.Broker,
            ClusterOptions.Coordinator,
            TakeOver,
            DispatchOptions.WorkerTimeout,
            DispatchOptions.CrashLimit,
            ClusterOptions.Threads,
            SlurmOptions.Workers,
            SlurmOptions.Sbatch,
            FinishHook.Option,
            WebOptions.Urls,
            WebOptions.TokenFile,
            TimeLimit.Option,
        };
        command.SetAction((parsed, _) => Run(parsed));
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        var setup = new CoordinatorSetup(
            parsed.DatabasePath(),
            Address.OfCoordinator(parsed.CoordinatorName()),
            parsed.NamedBroker(),
            parsed.Catalog(),
            parsed.ThreadCount(),
            parsed.Dispatch()
        )
        {
            OnFinish = FinishHook.Of(parsed),
        };
        var slurm = SlurmOptions.Read(parsed, setup.Broker, setup.Catalog.All.Max(solver => solver.Cores));
        var studies = parsed.StudiesFolder();
        var reports = parsed.ReportsFolder(nights: studies is not null);
        using var store = ResultStore.OpenOrCreate(setup.Database);
        if (store.Notice is { } notice)
        {
            Console.Error.WriteLine($"notice: {notice}");
        }

        using var held = RunLock.TakeService(store.Database);
        if (setup.Broker is { } broker)
        {
            var takeOver = parsed.GetValue(TakeOver);
            setup = setup with { Claim = new(broker, setup.Address, store.Identity, takeOver, TimeProvider.System) };
        }

        var host = new ServiceHost("coordinator");
        host.Services.AddSingleton(setup).AddSingleton<CoordinatorHost>().AddHostedService<CoordinatorService>();
        host.Services.AddHealthChecks()
            .Add(Check("commits", coordinator => new CoordinatorHealthCheck(coordinator.Node)))
            .Add(Check("broker", coordinator => new LinkHealthCheck(coordinator.Link)));
        if (slurm is not null)
        {
            host.Services.AddSingleton(slurm).AddHostedService<SlurmService>();
        }

        if (studies is null)
        {
            Timetable.Suspend(store);
        }
        else
        {
            host.Services.AddHostedService(services => Schedules(services, setup, studies, reports));
        }

        await host.Run(health =>
            parsed.GetValue(WebOptions.Urls) is null
                ? null
                : WebView.StartAsync(WebOptions.Read(parsed) with { Health = health }, CancellationToken.None)
        );
    }

    private static HealthCheckRegistration Check(string name, Func<CoordinatorHost, IHealthCheck> create) =>
        new(name, services => create(services.GetRequiredService<CoordinatorHost>()), failureStatus: null, tags: null);

    private static ScheduleService Schedules(
        IServiceProvider services,
        CoordinatorSetup setup,
        string studies,
        string reports
    )
    {
        var node = services.GetRequiredService<CoordinatorHost>().Node;
        return new ScheduleService(
            setup.Database,
            studies,
            reports,
            setup.Catalog,
            (run, study, stop) => node.Drive(run, study).WaitAsync(stop),
            services.GetRequiredService<TimeProvider>(),
            services.GetRequiredService<ILogger<ScheduleService>>()
        );
    }
}

using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Cli.Services;
using ImpactGrid.Messaging;
using ImpactGrid.Nightly;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Web;
using Microsoft.Extensions.Hosting;

namespace ImpactGrid.Cli.Commands;

internal sealed class CoordinatorCommand : ICommand
{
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
            ClusterOptions.Threads,
            WebOptions.Urls,
            WebOptions.TokenFile,
            TimeLimit.Option,
        };
        command.SetAction((parsed, _) => Run(parsed));
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        var (database, catalog, broker, threads) = (
            parsed.DatabasePath(),
            parsed.Catalog(),
            parsed.NamedBroker(),
            parsed.ThreadCount()
        );
        var address = Address.OfCoordinator(parsed.CoordinatorName());
        var studies = parsed.StudiesFolder();
        var reports = parsed.ReportsFolder(nights: studies is not null);
        using var store = ResultStore.OpenOrCreate(database);
        if (store.Notice is { } notice)
        {
            Console.Error.WriteLine($"notice: {notice}");
        }

        using var held = RunLock.TakeService(store.Database);
        using var host = new ServiceHost("coordinator");
        await using var rig = new Rig(database, address, broker, catalog, threads, host.Log);
        await using var web = parsed.GetValue(WebOptions.Urls) is null
            ? null
            : await WebView.StartAsync(
                WebOptions.Read(parsed) with
                {
                    Health = () => rig.Node.Trouble ?? rig.Link.Trouble,
                },
                CancellationToken.None
            );
        host.Announce(web);
        List<BackgroundService> services =
        [
            new CoordinatorService(database, catalog, rig.Node, rig.Link, rig.Connect, host.Log),
        ];
        if (studies is null)
        {
            Timetable.Suspend(store);
        }
        else
        {
            services.Add(
                new ScheduleService(
                    database,
                    studies,
                    reports,
                    catalog,
                    (run, study, stop) => rig.Node.Drive(run, study).WaitAsync(stop),
                    TimeProvider.System,
                    host.Log
                )
            );
        }

        await ServiceHost.Run([.. services]);
    }
}

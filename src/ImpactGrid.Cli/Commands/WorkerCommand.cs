using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Cli.Services;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Web;
using ImpactGrid.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ImpactGrid.Cli.Commands;

internal sealed class WorkerCommand : ICommand
{
    private static readonly Option<string> Urls = new("--urls")
    {
        Description = "Where to serve /health, such as http://127.0.0.1:8080",
        HelpName = "URL",
    };

    private static readonly Option<string> IdleExit = new("--idle-exit")
    {
        Description = "Leave after this long without work, such as 5min [default: never]",
        HelpName = "TIME",
    };

    private static readonly Option<string> Grace = new("--grace")
    {
        Description = "How long the cases in hand may go on after SIGTERM or Ctrl-C [default: 4 s]",
        HelpName = "TIME",
    };

    public Command Create()
    {
        var command = new ExampleCommand(
            "worker",
            "Solve cases for every coordinator on a broker",
            "worker --broker amqp://user@broker.example.com --threads 8"
        )
        {
            ClusterOptions.Broker,
            ClusterOptions.Threads,
            IdleExit,
            Grace,
            Urls,
            ClusterOptions.Coordinator,
        };
        command.SetAction((parsed, _) => Run(parsed));
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        var broker = parsed.NamedBroker()
            ?? throw new BadInputException("a worker needs a broker. Give --broker URL or set IMPACTGRID_BROKER.");
        var settings = new WorkerSettings(parsed.ThreadCount())
        {
            Grace = parsed.Duration(Grace) ?? WorkerSettings.DefaultGrace,
            IdleExit = parsed.Duration(IdleExit),
        };
        if (settings.IdleExit == TimeSpan.Zero)
        {
            throw new BadInputException("the time must be above zero, such as 60 or 5min.", key: IdleExit.Name);
        }

        var host = new ServiceHost("worker");
        host.Services.AddSingleton(broker)
            .AddSingleton(Address.NewWorker())
            .AddSingleton(parsed.Catalog())
            .AddSingleton(settings)
            .AddSingleton<Link, BrokerLink>()
            .AddSingleton<WorkerNode>()
            .AddHostedService<WorkerService>()
            .Configure<HostOptions>(options => options.ShutdownTimeout += settings.Grace);
        host.Services.AddHealthChecks().AddCheck<LinkHealthCheck>("broker");
        await host.Run(health =>
            parsed.GetValue(Urls) is { } urls ? WebView.StartHealthAsync(urls, health, CancellationToken.None) : null
        );
    }
}

using System.CommandLine;
using ImpactGrid.Cli.Running;
using ImpactGrid.Cli.Services;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Web;
using ImpactGrid.Worker;

namespace ImpactGrid.Cli.Commands;

internal sealed class WorkerCommand : ICommand
{
    private static readonly Option<string> Urls = new("--urls")
    {
        Description = "Where to serve /health, such as http://127.0.0.1:8080",
        HelpName = "URL",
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
        using var host = new ServiceHost("worker");
        await using var link = new BrokerLink(broker, Address.NewWorker(), host.Log);
        using var node = new WorkerNode(link, parsed.Catalog(), parsed.ThreadCount(), host.Log);
        await using var web = parsed.GetValue(Urls) is { } urls
            ? await WebView.StartHealthAsync(urls, () => link.Trouble, CancellationToken.None)
            : null;
        host.Announce(web);
        await ServiceHost.Run(new WorkerService(node, stopping => link.Start(patience: null, stopping)));
    }
}

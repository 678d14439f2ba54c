using ImpactGrid.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>What the two services share: logs, metrics, and running until a signal.</summary>
internal sealed partial class ServiceHost : IDisposable
{
    private readonly ILoggerFactory loggers = LoggerFactory.Create(ConfigureLogs);
    private readonly IDisposable? metrics;

    public ServiceHost(string service)
    {
        Log = loggers.CreateLogger(service);
        metrics = MetricsExport.StartIfAsked(service, Log);
    }

    public ILogger Log { get; }

    /// <summary>Ends at SIGTERM or Ctrl-C, or with the fault of the first service that fails.</summary>
    public static async Task Run(params BackgroundService[] services)
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        foreach (var each in services)
        {
            builder.Services.AddSingleton<IHostedService>(each);
        }

        await builder.Build().RunAsync();
        await Task.WhenAll(services.Select(each => each.ExecuteTask).OfType<Task>().Where(task => task.IsFaulted));
    }

    public void Announce(WebView? web)
    {
        var log = Log;
        foreach (var address in web?.Addresses ?? [])
        {
            LogListening(log, address);
        }
    }

    public void Dispose()
    {
        metrics?.Dispose();
        loggers.Dispose();
    }

    private static void ConfigureLogs(ILoggingBuilder logging)
    {
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected)
        {
            logging.AddJsonConsole(format => (format.UseUtcTimestamp, format.TimestampFormat) = (true, "O"));
        }
        else
        {
            logging.AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, "HH:mm:ss "));
        }
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Address}")]
    private static partial void LogListening(ILogger log, string address);
}

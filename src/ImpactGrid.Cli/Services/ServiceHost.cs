using ImpactGrid.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>What the two services share: a container with logs and a clock, metrics, and health checks.</summary>
internal sealed partial class ServiceHost
{
    private readonly string service;
    private readonly HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(
        new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
    );

    public ServiceHost(string service)
    {
        this.service = service;
        ConfigureLogs(builder.Logging);
        Services.AddSingleton(TimeProvider.System);
    }

    /// <summary>Starts the service's web view, if the user asked for one.</summary>
    /// <param name="health">Gives the first problem that a health check finds, or null.</param>
    public delegate Task<WebView>? StartWeb(Func<Task<string?>> health);

    public IServiceCollection Services => builder.Services;

    /// <summary>Ends at SIGTERM or Ctrl-C, or with the fault of the first hosted service that fails.</summary>
    public async Task Run(StartWeb startWeb)
    {
        var host = builder.Build();
        await using var container = (IAsyncDisposable)host;
        var log = host.Services.GetRequiredService<ILogger<ServiceHost>>();
        using var metrics = MetricsExport.StartIfAsked(service, log);
        var hosted = host.Services.GetServices<IHostedService>().OfType<BackgroundService>().ToList();
        var checks = host.Services.GetRequiredService<HealthCheckService>();
        await using var web = startWeb(() => FirstProblem(checks)) is { } starting ? await starting : null;
        foreach (var address in web?.Addresses ?? [])
        {
            LogListening(log, address);
        }

        await host.StartAsync();
        await host.WaitForShutdownAsync();
        await Task.WhenAll(hosted.Select(each => each.ExecuteTask).OfType<Task>().Where(task => task.IsFaulted));
    }

    private static async Task<string?> FirstProblem(HealthCheckService checks)
    {
        var report = await checks.CheckHealthAsync();
        return report
            .Entries.Values.Where(entry => entry.Status != HealthStatus.Healthy)
            .Select(entry => entry.Description)
            .FirstOrDefault();
    }

    private static void ConfigureLogs(ILoggingBuilder logging)
    {
        // The framework would repeat each fault and failed check, which the command and /health report already.
        logging.AddFilter("Microsoft", LogLevel.None);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected)
        {
            logging.AddJsonConsole(format =>
            {
                format.UseUtcTimestamp = true;
                format.TimestampFormat = "O";
            });
        }
        else
        {
            logging.AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.TimestampFormat = "HH:mm:ss ";
            });
        }
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Address}")]
    private static partial void LogListening(ILogger log, string address);
}

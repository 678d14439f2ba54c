using ImpactGrid.Messaging;
using ImpactGrid.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace ImpactGrid.Cli.Services;

/// <summary>What the two services share: logs, metrics, and running until a signal.</summary>
internal sealed partial class ServiceHost(string service) : IDisposable
{
    private readonly ILoggerFactory loggers = LoggerFactory.Create(ConfigureLogs);
    private readonly MeterProvider? metrics = ExportsMetrics ? StartMetrics(service) : null;

    public ILogger Log => loggers.CreateLogger(service);

    private static bool ExportsMetrics =>
        IsSet("OTEL_EXPORTER_OTLP_ENDPOINT") || IsSet("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT");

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

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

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

    private static MeterProvider StartMetrics(string service) =>
        Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService($"impactgrid-{service}"))
            .AddMeter(Telemetry.MeterName)
            .AddOtlpExporter()
            .Build();

    [LoggerMessage(LogLevel.Information, "Listening on {Address}")]
    private static partial void LogListening(ILogger log, string address);
}

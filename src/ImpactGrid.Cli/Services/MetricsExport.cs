using System.Diagnostics.Metrics;
using ImpactGrid.Messaging;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace ImpactGrid.Cli.Services;

/// <summary>Sends a service's metrics to the collector that the standard OpenTelemetry variables name.</summary>
internal static partial class MetricsExport
{
    /// <summary>In seconds, from a commit to a day-long case. The default buckets suit milliseconds.</summary>
    private static readonly double[] DurationBuckets =
    [
        0.001,
        0.0025,
        0.005,
        0.01,
        0.025,
        0.05,
        0.1,
        0.25,
        0.5,
        1,
        2.5,
        5,
        10,
        30,
        60,
        300,
        900,
        3600,
        14_400,
        86_400,
    ];

    /// <returns>Null where no collector is named.</returns>
    public static IDisposable? StartIfAsked(string service, ILogger log) =>
        Setting("ENDPOINT") is null ? null : Start(service, log);

    private static MeterProvider Start(string service, ILogger log)
    {
        var protocol = Setting("PROTOCOL") ?? "grpc";
        if (protocol is not ("grpc" or "http/protobuf"))
        {
            LogUnknownProtocol(log, protocol);
        }

        return Sdk.CreateMeterProviderBuilder()
            // The variables come last, so that OTEL_SERVICE_NAME outranks our name.
            .ConfigureResource(resource =>
                resource.AddService($"impactgrid-{service}").AddEnvironmentVariableDetector()
            )
            .AddMeter(Telemetry.MeterName)
            .AddView(BucketsFor)
            .AddOtlpExporter()
            .AddInstrumentation(() => new ExportWatch(log, protocol))
            .Build();
    }

    private static ExplicitBucketHistogramConfiguration? BucketsFor(Instrument instrument) =>
        instrument is Histogram<double> { Unit: "s" } ? new() { Boundaries = DurationBuckets } : null;

    /// <summary>The variable for metrics outranks the one for all signals.</summary>
    private static string? Setting(string name) =>
        CommonOptions.Variable($"OTEL_EXPORTER_OTLP_METRICS_{name}")
        ?? CommonOptions.Variable($"OTEL_EXPORTER_OTLP_{name}");

    [LoggerMessage(LogLevel.Warning, "The OTLP protocol '{Protocol}' is not grpc or http/protobuf, so grpc is used")]
    private static partial void LogUnknownProtocol(ILogger log, string protocol);
}

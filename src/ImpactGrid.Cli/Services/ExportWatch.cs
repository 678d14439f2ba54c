using System.Diagnostics.Tracing;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>Logs that metrics do not arrive. The exporter tells that only to its event source.</summary>
internal sealed partial class ExportWatch(ILogger log, string protocol) : EventListener
{
    private const string ExporterSource = "OpenTelemetry-Exporter-OpenTelemetryProtocol";

    private int hasReported;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == ExporterSource)
        {
            EnableEvents(eventSource, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        // Once, since every export would fail alike. The event's own text is left out: it may hold the address with
        // its credentials.
        if (Interlocked.Exchange(ref hasReported, 1) == 0)
        {
            LogNotDelivered(log, protocol, eventData.EventName);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Metrics do not reach the collector by {Protocol} ({Fault}). Check its address, and that "
            + "OTEL_EXPORTER_OTLP_PROTOCOL is the one it speaks there: usually grpc on port 4317, http/protobuf on 4318"
    )]
    private static partial void LogNotDelivered(ILogger log, string protocol, string? fault);
}

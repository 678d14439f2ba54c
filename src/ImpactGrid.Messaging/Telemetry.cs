using System.Diagnostics.Metrics;

namespace ImpactGrid.Messaging;

/// <summary>The services' metrics. They go nowhere unless an exporter is configured.</summary>
public static class Telemetry
{
    public const string MeterName = "ImpactGrid";

    private static readonly Meter Meter = new(MeterName);

    public static Counter<long> CasesSolved { get; } = Meter.CreateCounter<long>("impactgrid.cases.solved", "{case}");

    public static Histogram<double> SolveTime { get; } =
        Meter.CreateHistogram<double>("impactgrid.chunk.duration", "s");

    public static Counter<long> CasesStored { get; } = Meter.CreateCounter<long>("impactgrid.cases.stored", "{case}");

    public static Histogram<double> CommitTime { get; } =
        Meter.CreateHistogram<double>("impactgrid.commit.duration", "s");

    public static Counter<long> ChunksResent { get; } =
        Meter.CreateCounter<long>("impactgrid.chunks.resent", "{chunk}");

    public static Counter<long> ResultsDropped { get; } =
        Meter.CreateCounter<long>("impactgrid.results.dropped", "{chunk}");

    public static Counter<long> MessagesSetAside { get; } =
        Meter.CreateCounter<long>("impactgrid.messages.set_aside", "{message}");

    public static Gauge<long> Backlog { get; } = Meter.CreateGauge<long>("impactgrid.backlog", "{thread}");

    public static Gauge<int> Workers { get; } = Meter.CreateGauge<int>("impactgrid.workers", "{worker}");
}

using System.Text;
using ImpactGrid.EndToEnd.Tests.Running;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public class MetricsTests
{
    [Fact]
    public void Metrics_carry_the_name_that_is_set_and_buckets_for_seconds()
    {
        using var collector = new Collector();
        using var site = SiteFor(collector, "http/protobuf");
        site.Environment["OTEL_SERVICE_NAME"] = "dam-site-7";
        site.Scratch.Write("small.yaml", Sweeps.Small);
        var coordinator = site.Start("coordinator", "--threads", "1");
        site.Run("submit", "small.yaml").Succeeded();
        site.UntilComplete();

        coordinator.Signal("TERM");

        Assert.DoesNotContain("Metrics do not reach", coordinator.Wait().Succeeded().Error);
        Assert.Contains("dam-site-7", collector.Received, StringComparison.Ordinal);
        Assert.DoesNotContain("impactgrid-coordinator", collector.Received, StringComparison.Ordinal);

        // Protobuf packs the bounds of the buckets as plain doubles.
        var bounds = Encoding.Latin1.GetString([.. BitConverter.GetBytes(0.001), .. BitConverter.GetBytes(0.0025)]);
        Assert.Contains(bounds, collector.Received, StringComparison.Ordinal);
    }

    [Fact]
    public void A_collector_that_speaks_the_other_protocol_is_reported()
    {
        using var collector = new Collector();
        using var site = SiteFor(collector, "grpc");
        site.Scratch.Write("small.yaml", Sweeps.Small);
        site.Run("submit", "small.yaml").Succeeded();

        var coordinator = site.Start("coordinator", "--threads", "1");

        Tool.Until(() => coordinator.Error.Contains("Metrics do not reach the collector by grpc"), "it is reported");
        Assert.False(coordinator.HasExited);
    }

    private static Site SiteFor(Collector collector, string protocol)
    {
        var site = new Site();
        site.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Address;
        site.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = protocol;
        site.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = "500";
        return site;
    }
}

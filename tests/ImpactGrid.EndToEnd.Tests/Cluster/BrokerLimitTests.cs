using ImpactGrid.EndToEnd.Tests.External;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public sealed class BrokerLimitTests
{
    [Fact]
    public void An_alarm_is_named_and_waited_out_and_a_result_over_the_message_limit_arrives_whole()
    {
        Assert.SkipUnless(LocalBroker.IsInstalled, "This test needs rabbitmq-server installed, for its rabbitmqctl.");
        using var broker = new LocalBroker("max_message_size = 100000");
        broker.Start();
        using var site = new Site(broker.Url);
        var model = new ScriptedModel(
            site,
            "until test -e $1/go; do sleep 0.1; done; head -c 1500000 /dev/urandom | tee $1/sent > field.frd",
            cases: 1
        );
        File.AppendAllText(site.Environment["IMPACTGRID_SOLVERS"], "\n  keep: [field.frd]\n");
        var worker = site.Connected("worker", "--threads", "1");
        var coordinator = site.Connected("coordinator");
        site.Run("submit", "s.yaml", "--db", site.Database).Succeeded();
        Tool.Until(() => model.Starts.Count == 1, "the case runs");

        broker.Control("set_vm_memory_high_watermark", "0");
        Tool.Until(
            () => site.Stored()!.Note?.Contains("has an alarm: it is low on memory") == true,
            "the run says why"
        );
        model.Go();
        Assert.Contains("has an alarm", site.Run("status").Error);
        broker.Control("set_vm_memory_high_watermark", "0.9");

        site.UntilComplete();
        var kept = site.Read(store => store.Cases.FilesOf(site.Stored()!, 0))!;
        Assert.Equal(File.ReadAllBytes(site.Scratch.PathOf("sent")), Assert.Single(kept).Content);
        Assert.Single(model.Starts);
        Assert.DoesNotContain("consumes", coordinator.Error + worker.Error);
    }
}

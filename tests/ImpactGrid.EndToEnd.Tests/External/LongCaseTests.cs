using ImpactGrid.Messaging.Links;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace ImpactGrid.EndToEnd.Tests.External;

public class LongCaseTests
{
    [Fact]
    public async Task A_case_that_outlasts_the_acknowledgement_limit_finishes_once()
    {
        // The limit is checked only at each tick, a minute apart by default, and rabbitmq.conf has no key for that.
        Assert.SkipUnless(
            LocalBroker.IsInstalled,
            "This test sets the broker's advanced.config, so it needs rabbitmq-server installed."
        );
        using var broker = new LocalBroker("consumer_timeout = 2000")
        {
            Advanced = "[{rabbit, [{channel_tick_interval, 250}]}].",
        };
        broker.Start();
        using var site = new Site(broker.Url);
        var model = new ScriptedModel(site, ScriptedModel.WaitForGo, cases: 1);
        Tool[] workers = [site.Connected("worker", "--threads", "1"), site.Connected("worker", "--threads", "1")];
        var run = site.Start("run", "s.yaml");
        model.UntilWaiting();

        // The case is held while the broker cuts off, six times over, a consumer that does sit on its message. That is
        // also longer than the coordinator waits for a silent worker, and the second worker is free to take a repeat.
        for (var round = 0; round < 6; round++)
        {
            Assert.Contains("timed out", await HoldAMessage(broker.Url));
        }

        model.Go();
        run.Wait().Succeeded();
        Assert.Equal(["2"], model.Results());
        Assert.Single(model.Starts);
        Assert.DoesNotContain(workers, worker => worker.HasExited);
    }

    /// <returns>The broker's reason for closing the channel.</returns>
    private static async Task<string> HoldAMessage(string url)
    {
        var token = TestContext.Current.CancellationToken;
        await using var connection = await new Broker(url).Connect(token);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: token);
        var queue = await channel.QueueDeclareAsync(cancellationToken: token);
        await channel.BasicConsumeAsync(queue, autoAck: false, new AsyncEventingBasicConsumer(channel), token);
        await channel.BasicPublishAsync("", queue, "held"u8.ToArray(), token);
        Tool.Until(() => channel.IsClosed, "the broker enforces its limit");
        return channel.CloseReason!.ReplyText;
    }
}

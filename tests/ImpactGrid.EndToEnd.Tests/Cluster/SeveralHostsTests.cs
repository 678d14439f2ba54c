using ImpactGrid.EndToEnd.Tests.Running;
using ImpactGrid.Messaging.Links;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public class SeveralHostsTests
{
    [Theory]
    [InlineData("amqp://u:p@one,two:5673/site", "amqp://one:5672,two:5673/site")]
    [InlineData("amqps://one,[::1]:7", "amqps://one:5671,[::1]:7/")]
    [InlineData("amqp://u:a,b@one/", "amqp://one:5672/")]
    public void Hosts_have_commas_between_them(string url, string expected) =>
        Assert.Equal(expected, new Broker(url).ToString());

    [Theory]
    [InlineData("amqp://u:secret@one,/")]
    [InlineData("amqp://u:12,x/secret@one/")]
    [InlineData("one,secret")]
    public void A_malformed_list_is_refused_without_being_repeated(string url) =>
        Assert.DoesNotContain("secret", Assert.Throws<FormatException>(() => new Broker(url)).Message);

    [Fact]
    public void A_host_that_is_down_is_passed_over()
    {
        using var broker = BrokerFixture.Started();
        using var site = new Site(
            broker.Url.Replace("@", $"@127.0.0.1:{ITestBroker.FreePort()},", StringComparison.Ordinal)
        );
        site.Scratch.Write("small.yaml", Sweeps.Small);
        site.Connected("worker", "--threads", "1");

        Assert.Equal("complete", site.Run("run", "small.yaml", "--json").Json.GetProperty("state").GetString());
    }
}

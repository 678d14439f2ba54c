using System.Net;
using ImpactGrid.EndToEnd.Tests.Running;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public sealed class BrokerFaultTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_broker_that_is_killed_and_comes_back_with_or_without_its_data_loses_nothing(bool empty)
    {
        using var broker = BrokerFixture.Started();
        using var site = new Site(broker.Url);
        site.Connected("worker", "--threads", "1");
        site.Connected("coordinator");
        site.Start("submit", site.Scratch.Write("s.yaml", Sweeps.Long));
        site.UntilUnderWay();

        broker.Kill();
        Assert.False(site.Stored()!.IsComplete);
        broker.Start(empty);

        site.UntilComplete();
        Assert.Equal(Sweeps.LongRows, site.Rows());
    }

    [Fact]
    public void Services_wait_for_a_broker_that_is_not_up_and_are_healthy_only_while_they_consume()
    {
        using var broker = BrokerFixture.Create();
        using var site = new Site(broker.Url);
        using var http = new HttpClient();
        string[] urls = [$"http://127.0.0.1:{ITestBroker.FreePort()}", $"http://127.0.0.1:{ITestBroker.FreePort()}"];
        site.Run("submit", site.Scratch.Write("s.yaml", Sweeps.Long), "--db", site.Database).Succeeded();
        site.Start("worker", "--urls", urls[0]);
        site.Start("coordinator", "--urls", urls[1]);
        UntilHealthIs(HttpStatusCode.ServiceUnavailable);

        broker.Start();
        UntilHealthIs(HttpStatusCode.OK);
        site.UntilComplete();
        Assert.Equal(Sweeps.LongRows, site.Rows());

        broker.Kill();
        UntilHealthIs(HttpStatusCode.ServiceUnavailable);

        void UntilHealthIs(HttpStatusCode expected) =>
            Tool.Until(() => urls.All(url => Health(url) == expected), $"health is {expected}");

        HttpStatusCode? Health(string url)
        {
            try
            {
                using var response = http.Send(new HttpRequestMessage(HttpMethod.Get, $"{url}/health"));
                return response.StatusCode;
            }
            catch (HttpRequestException)
            {
                return null;
            }
        }
    }
}

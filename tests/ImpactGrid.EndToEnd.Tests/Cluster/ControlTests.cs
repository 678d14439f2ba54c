using System.Text.Json;
using ImpactGrid.EndToEnd.Tests.Running;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Storage.Runs;
using RabbitMQ.Client;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>The user, the coordinator and the worker each have a folder of their own, as on three machines.</summary>
public sealed class ControlTests : IClassFixture<BrokerFixture>, IDisposable
{
    private readonly string url;
    private readonly string name = $"c{Guid.NewGuid():N}";
    private readonly Site user;
    private readonly Site server;
    private readonly Site node;
    private readonly Tool coordinator;

    public ControlTests(BrokerFixture broker)
    {
        url = broker.Url;
        (user, server, node) = (new Site(url), new Site(url), new Site(url));
        user.Environment["IMPACTGRID_COORDINATOR"] = name;
        node.Start("worker", "--threads", "1");
        coordinator = server.Connected("coordinator", "--coordinator", name);
        user.Scratch.Write("small.yaml", Sweeps.Small);
    }

    public void Dispose()
    {
        user.Dispose();
        server.Dispose();
        node.Dispose();
    }

    [Fact]
    public void A_small_study_passes_a_huge_one_which_can_then_be_canceled_and_resumed()
    {
        user.Run("submit", user.Scratch.Write("huge.yaml", Sweeps.Long.Replace("count: 100", "count: 3000")))
            .Succeeded();
        server.UntilUnderWay();

        Assert.Equal(6, user.Run("submit", "small.yaml", "--wait", "--json").Json.GetProperty("cases").GetInt32());
        var status = user.Run("status", "--json").Json;
        Assert.Equal(
            ["running", "complete"],
            status.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("state").GetString())
        );
        Assert.Equal(
            1,
            Assert.Single(status.GetProperty("workers").EnumerateArray()).GetProperty("threads").GetInt32()
        );

        user.Run("cancel", "long").Succeeded();
        Assert.Equal(RunStatus.Canceled, server.Stored()!.Status);
        Tool.Until(() => coordinator.Error.Contains("is Canceled"), "the coordinator lets go");
        user.Run("resume", "long").Succeeded();
        server.UntilUnderWay();

        Assert.Contains("its 2 unsolved cases", user.Run("retry", "small").Succeeded().Output);
        Assert.Equal(2, user.Run("cancel", "9").ExitCode);
        Assert.False(File.Exists(user.Database));
        Assert.Empty(Directory.GetFiles(node.Scratch.Folder));
    }

    [Fact]
    public void A_table_too_large_for_one_message_and_a_record_travel_without_a_shared_disk()
    {
        File.Copy(Repository.Reference("wall-record.csv"), user.Scratch.PathOf("wall-record.csv"));
        var cases = File.ReadAllLines(Repository.Reference("buried-pipe.cases.csv"));
        var rows = Enumerable.Range(0, 600).Select(row => $"{cases[1 + (row % 40)]},{row}{new string('x', 9000)}");
        user.Scratch.Write("cases.csv", string.Join('\n', [$"{cases[0]},remark", .. rows]));
        user.Scratch.Write("t.yaml", "solver: buried-pipe\ndesign: {method: table, cases: cases.csv}");

        user.Run("submit", "t.yaml", "--wait").Succeeded();

        user.Environment.Clear();
        user.Run("run", "t.yaml").Succeeded();
        Assert.Equal(user.Rows(), server.Rows());
    }

    [Fact]
    public void Two_coordinators_share_the_workers_and_keep_their_own_results()
    {
        using var other = new Site(url);
        other.Connected("coordinator", "--coordinator", $"{name}-2");
        user.Run("submit", user.Scratch.Write("long.yaml", Sweeps.Long)).Succeeded();
        user.Run("submit", "small.yaml", "--coordinator", $"{name}-2", "--wait").Succeeded();
        server.UntilComplete();

        Assert.Equal(Sweeps.LongRows, server.Rows());
        Assert.Equal(["small"], other.Read(store => store.Runs.All())!.Select(run => run.Study));

        using var namesake = new Site(url);
        var refused = namesake.Start("coordinator", "--coordinator", name);
        Tool.Until(() => refused.Error.Contains("its own name"), "the second of one name is told");
    }

    [Fact]
    public async Task Malformed_and_oversize_messages_are_set_aside_and_counted()
    {
        var token = TestContext.Current.CancellationToken;
        await using var connection = await new Broker(url).Connect(token);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: token);
        (string? Type, byte[] Body)[] junk =
        [
            (null, []),
            ("application/vnd.masstransit+json", "{\"message\": {}}"u8.ToArray()),
            ("not a type", "IGM1 and then nonsense"u8.ToArray()),
            ("application/vnd.impactgrid", new byte[15 << 20]),
        ];
        foreach (var (type, body) in junk)
        {
            await channel.BasicPublishAsync(
                "impactgrid",
                $"coordinator.{name}",
                false,
                new BasicProperties { ContentType = type },
                body,
                token
            );
            await channel.BasicPublishAsync(
                "impactgrid",
                "workers",
                false,
                new BasicProperties { ContentType = type },
                body,
                token
            );
        }

        user.Run("submit", "small.yaml", "--wait").Succeeded();
        Assert.Equal(junk.Length, user.Run("status", "--json").Json.GetProperty("messages_set_aside").GetInt32());
        Assert.Equal(junk.Length, (int)await channel.MessageCountAsync($"impactgrid.coordinator.{name}_error", token));
        Assert.All(coordinator.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            JsonElement.Parse(line).GetProperty("LogLevel")
        );
    }
}

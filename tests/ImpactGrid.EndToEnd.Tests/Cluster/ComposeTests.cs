using System.Text.Json;
using System.Text.RegularExpressions;
using ImpactGrid.EndToEnd.Tests.Running;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>
/// Runs the Compose file's services as plain processes. Only addresses and paths are swapped for local ones.
/// </summary>
public sealed partial class ComposeTests
{
    [Fact]
    public void The_services_commands_settings_and_health_checks_work_and_metrics_reach_a_collector()
    {
        Assert.SkipUnless(
            LocalBroker.IsInstalled && File.Exists("/usr/bin/curl"),
            "This test needs rabbitmq-server and curl installed."
        );
        var services = Services(
            new() { ["IMPACTGRID_BROKER_PASSWORD"] = "p@ss/word", ["IMPACTGRID_TOKEN"] = "a-token-of-the-right-length" }
        );
        var login = services["rabbitmq"].Environment;
        using var broker = new LocalBroker(
            $"default_user = {login["RABBITMQ_DEFAULT_USER"]}",
            $"default_pass = {login["RABBITMQ_DEFAULT_PASS"]}"
        );
        broker.Start();
        using var collector = new Collector();
        using var site = new Site();
        site.Scratch.Write("studies/small.yaml", Sweeps.Small);

        var started = new List<Tool>();
        foreach (var name in (string[])["worker", "worker", "coordinator"])
        {
            var port = ITestBroker.FreePort();
            string Local(string text) =>
                text.Replace("rabbitmq:5672", $"127.0.0.1:{broker.Port}")
                    .Replace("0.0.0.0", "127.0.0.1")
                    .Replace(":8080", $":{port}")
                    .Replace("/data", site.Scratch.Folder)
                    .Replace("/studies", site.Scratch.PathOf("studies"));
            site.Environment.Clear();
            site.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Address;
            site.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
            foreach (var (variable, value) in services[name].Environment)
            {
                site.Environment[variable] = Local(value);
            }

            started.Add(site.Connected([.. services[name].Command.Select(Local)]));
            var check = services[name].Healthcheck.Test;
            using var health = Tool.StartProgram(
                check[1],
                site.Scratch.Folder,
                site.Environment,
                [.. check.Skip(2).Select(Local)]
            );
            health.Wait().Succeeded();
        }

        Assert.Contains("4 ok, 2 unsolved", site.Run("submit", "studies/small.yaml", "--wait").Succeeded().Output);
        foreach (var service in started)
        {
            service.Signal("TERM");
        }

        Assert.All(started, service => Assert.Equal(0, service.Wait().ExitCode));
        Assert.All((string[])["impactgrid.cases.solved", "impactgrid.cases.stored", "impactgrid.workers"], metric =>
            Assert.Contains(metric, collector.Received)
        );
    }

    private static Dictionary<string, Service> Services(Dictionary<string, string> variables)
    {
        var text = Variable()
            .Replace(File.ReadAllText(Repository.PathOf("compose", "docker-compose.yml")), use =>
                use.Groups[2].Value == "?" ? variables[use.Groups[1].Value] : use.Groups[3].Value
            );

        // Read untyped first: a typed read skips the x- keys, and the anchors in them with it.
        var merged = new Deserializer().Deserialize(new MergingParser(new Parser(new StringReader(text))));
        return JsonSerializer.SerializeToElement(merged).Deserialize<ComposeFile>(JsonSerializerOptions.Web)!.Services;
    }

    [GeneratedRegex(@"\$\{(\w+):([?-])([^}]*)\}")]
    private static partial Regex Variable();

    private sealed class ComposeFile
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }

    private sealed class Service
    {
        public string[] Command { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];

        public Check Healthcheck { get; set; } = new();
    }

    private sealed class Check
    {
        public string[] Test { get; set; } = [];
    }
}

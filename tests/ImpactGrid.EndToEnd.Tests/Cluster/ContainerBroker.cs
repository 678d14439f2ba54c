using System.Text;
using DotNet.Testcontainers.Builders;
using Testcontainers.RabbitMq;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>RabbitMQ in a container, for a machine that has Docker and no local install.</summary>
/// <param name="settings">Lines for rabbitmq.conf.</param>
internal sealed class ContainerBroker(params string[] settings) : ITestBroker
{
    private readonly int port = ITestBroker.FreePort();
    private RabbitMqContainer? container;

    public static bool IsAvailable =>
        Environment.GetEnvironmentVariable("DOCKER_HOST") is not null
        || Path.Exists("/var/run/docker.sock")
        || (OperatingSystem.IsWindows() && Path.Exists(@"\\.\pipe\docker_engine"));

    public string Url => $"amqp://test:test@127.0.0.1:{port}/";

    public void Start(bool empty = false)
    {
        if (empty)
        {
            Dispose();
        }

        container ??= new RabbitMqBuilder("rabbitmq:4.1")
            .WithUsername("test")
            .WithPassword("test")
            .WithResourceMapping(
                Encoding.UTF8.GetBytes(string.Join('\n', [.. settings, ""])),
                FilePath.Of("/etc/rabbitmq/conf.d/90-test.conf")
            )
            .WithPortBinding(port, RabbitMqBuilder.RabbitMqPort)
            .WithCreateParameterModifier(create =>
            {
                create.StopSignal = "SIGKILL";
                foreach (var binding in create.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
                {
                    binding.HostIP = "127.0.0.1";
                }
            })
            .Build();
        container.StartAsync().GetAwaiter().GetResult();
    }

    public void Kill() => container?.StopAsync().GetAwaiter().GetResult();

    public void Dispose()
    {
        container?.DisposeAsync().AsTask().GetAwaiter().GetResult();
        container = null;
    }
}

namespace ImpactGrid.Testing;

/// <summary>
/// A private node of the RabbitMQ that is installed on this machine. It shares no port, file or name with any other.
/// </summary>
/// <param name="settings">Lines for rabbitmq.conf.</param>
internal sealed class LocalBroker(params string[] settings) : ITestBroker
{
    // The script on the PATH switches to the rabbitmq user and to the system's data.
    private static readonly string Server = Path.Combine(
        Environment.GetEnvironmentVariable("RABBITMQ_BIN") ?? "/usr/lib/rabbitmq/bin",
        "rabbitmq-server"
    );

    private readonly Scratch home = new();
    private readonly int mapperPort = ITestBroker.FreePort();
    private readonly int nodePort = ITestBroker.FreePort();
    private Dictionary<string, string> environment = [];
    private Tool? mapper;
    private Tool? node;

    public static bool IsInstalled => File.Exists(Server);

    public int Port { get; } = ITestBroker.FreePort();

    public string Url => $"amqp://guest:guest@127.0.0.1:{Port}/";

    /// <summary>Erlang terms for advanced.config.</summary>
    public string Advanced { get; init; } = "[].";

    public void Start(bool empty = false)
    {
        if (empty)
        {
            Directory.Delete(home.PathOf("data"), recursive: true);
        }

        var name = $"test{Port}@localhost";
        environment = new Dictionary<string, string>
        {
            ["HOME"] = home.Folder,
            ["LANG"] = "C.UTF-8",
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_EPMD_PORT"] = $"{mapperPort}",
            ["ERL_CRASH_DUMP_SECONDS"] = "0",
            ["ERL_AFLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
            ["RABBITMQ_NODENAME"] = name,
            ["RABBITMQ_DIST_PORT"] = $"{nodePort}",
            ["RABBITMQ_CONF_ENV_FILE"] = home.Write("env.conf", ""),
            ["RABBITMQ_CONFIG_FILE"] = home.Write(
                "rabbitmq.conf",
                string.Join('\n', [$"listeners.tcp.1 = 127.0.0.1:{Port}", .. settings, ""])
            ),
            ["RABBITMQ_ADVANCED_CONFIG_FILE"] = home.Write("advanced.config", Advanced),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = home.Write("plugins", "[]."),
            ["RABBITMQ_MNESIA_BASE"] = home.PathOf("data"),
            ["RABBITMQ_LOG_BASE"] = home.PathOf("log"),
            ["RABBITMQ_SCHEDULER_BIND_TYPE"] = "u",

            // Erlang's schedulers spin while they wait, which would take a core from the workers.
            ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] =
                $"-sname {name} -kernel inet_dist_listen_min {nodePort} -kernel inet_dist_listen_max {nodePort} "
                + "+sbwt none +sbwtdcpu none +sbwtdio none",
        };
        mapper ??= Tool.StartProgram(
            "epmd",
            home.Folder,
            environment,
            "-address",
            "127.0.0.1",
            "-port",
            $"{mapperPort}"
        );
        var started = node = Tool.StartProgram(Server, home.Folder, environment);
        Tool.Until(
            () =>
                started.HasExited
                    ? throw new InvalidOperationException(started.Output + started.Error)
                    : started.Output.Contains("completed with"),
            "the broker is up"
        );
    }

    /// <summary>Runs rabbitmqctl on this node.</summary>
    public void Control(params string[] arguments)
    {
        var port = $"{ITestBroker.FreePort()}";
        environment["RABBITMQ_CTL_DIST_PORT_MIN"] = port;
        environment["RABBITMQ_CTL_DIST_PORT_MAX"] = port;
        var program = Path.Combine(Path.GetDirectoryName(Server)!, "rabbitmqctl");
        using var control = Tool.StartProgram(program, home.Folder, environment, arguments);
        control.Wait().Succeeded();
    }

    public void Kill()
    {
        node?.Dispose();
        node = null;
    }

    public void Dispose()
    {
        Kill();
        mapper?.Dispose();
        home.Dispose();
    }
}

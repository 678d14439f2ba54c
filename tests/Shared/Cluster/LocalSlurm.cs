using System.Security.Cryptography;

namespace ImpactGrid.Testing;

/// <summary>A private Slurm of one node on loopback, with its own ports and files. It needs root.</summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly Scratch home = new();
    private readonly List<Tool> daemons = [];

    public LocalSlurm()
    {
        var socket = home.PathOf("munge.socket");
        Directory.CreateDirectory(home.PathOf("state"));
        Directory.CreateDirectory(home.PathOf("spool"));

        // The node claims more CPUs than the machine may have, since the tests' jobs only sleep.
        var settings = $"""
            ClusterName=tests
            SlurmUser=root
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={ITestBroker.FreePort()}
            SlurmdPort={ITestBroker.FreePort()}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            AuthInfo=socket={socket}
            StateSaveLocation={home.PathOf("state")}
            SlurmdSpoolDir={home.PathOf("spool")}
            SlurmctldPidFile={home.PathOf("controller.pid")}
            SlurmdPidFile={home.PathOf("node.pid")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0
            SlurmdParameters=config_overrides
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
            PartitionName=tests Nodes=localhost Default=YES State=UP

            """;
        Environment = new() { ["SLURM_CONF"] = home.Write("slurm.conf", settings) };
        Start(
            "/usr/sbin/munged",
            "--foreground",
            "--force",
            $"--socket={socket}",
            $"--key-file={home.Write("munge.key", RandomNumberGenerator.GetHexString(128))}",
            $"--pid-file={home.PathOf("munge.pid")}",
            $"--seed-file={home.PathOf("munge.seed")}"
        );
        try
        {
            UntilUp(() => Path.Exists(socket));
            StartAsLocalhost("/usr/sbin/slurmctld -D -c");
            StartAsLocalhost("/usr/sbin/slurmd -D");
            UntilUp(() => Run("sinfo", "--noheader", "--format=%T").Output.Trim() == "idle");
        }
        catch
        {
            StopDaemons();
            throw;
        }
    }

    public static bool IsAvailable =>
        OperatingSystem.IsLinux()
        && System.Environment.IsPrivilegedProcess
        && File.Exists("/usr/sbin/slurmctld")
        && File.Exists("/usr/sbin/slurmd")
        && File.Exists("/usr/sbin/munged")
        && Programs.IsInstalled("sbatch");

    /// <summary>What points Slurm's commands at this cluster.</summary>
    public Dictionary<string, string> Environment { get; }

    /// <summary>The ids of the jobs that have not ended.</summary>
    public string[] Jobs =>
        Run("squeue", "--noheader", "--format=%i")
            .Succeeded()
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Tool.Outcome Run(string program, params string[] arguments)
    {
        using var command = Tool.StartProgram(program, home.Folder, Environment, arguments);
        return command.Wait();
    }

    public void Dispose()
    {
        try
        {
            // A job is no child of the daemons, so it would outlive them.
            Run("scancel", "--partition=tests");
            Tool.Until(() => Jobs.Length == 0, "the jobs have ended");
        }
        finally
        {
            StopDaemons();
        }
    }

    private void Start(string program, params string[] arguments) =>
        daemons.Add(Tool.StartProgram(program, home.Folder, Environment, arguments));

    /// <summary>A daemon listens at the name of its host, so it gets a name that means loopback.</summary>
    private void StartAsLocalhost(string command) =>
        Start("unshare", "--uts", "sh", "-c", $"hostname localhost && exec {command}");

    private void UntilUp(Func<bool> isUp) =>
        Tool.Until(
            () =>
                daemons.Find(daemon => daemon.HasExited) is { } dead
                    ? throw new InvalidOperationException(dead.Error)
                    : isUp(),
            "Slurm is up"
        );

    private void StopDaemons()
    {
        foreach (var daemon in daemons)
        {
            daemon.Dispose();
        }

        home.Dispose();
    }
}

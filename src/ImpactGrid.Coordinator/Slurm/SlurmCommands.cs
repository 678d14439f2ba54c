using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace ImpactGrid.Coordinator.Slurm;

/// <summary>Slurm through sbatch, squeue and scancel. The jobs share a name that no others have.</summary>
internal sealed class SlurmCommands(WorkerJob job) : ISlurm, IDisposable
{
    /// <summary>
    /// Cancels the jobs if this process dies without warning, as by kill -9: the system then closes the pipe on which
    /// the script waits. It cancels twice, because an sbatch that was under way may add one more job.
    /// </summary>
    private const string ReaperScript = """
        trap '' INT TERM HUP PIPE
        read -r ending
        [ "$ending" = tidy ] && exit
        scancel --user="$2" --name="$1"
        sleep 5
        scancel --user="$2" --name="$1"
        """;

    private static readonly TimeSpan LongestCommand = TimeSpan.FromMinutes(1);

    private Process? reaper;
    private bool mayHaveJobs;

    public string JobName { get; } = $"impactgrid-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";

    private string[] OurJobs => [$"--user={Environment.UserName}", $"--name={JobName}"];

    public async Task<string> Submit()
    {
        mayHaveJobs = true;

        // The user's options follow the defaults, so that they outrank them.
        string[] arguments =
        [
            "--export=ALL",
            "--no-requeue",
            $"--cpus-per-task={job.Cpus}",
            $"--output={WorkerJob.LogFolder}/worker-%j.log",
            .. job.Options.Words,
            "--parsable",
            $"--job-name={JobName}",
        ];
        try
        {
            Directory.CreateDirectory(WorkerJob.LogFolder);
            reaper ??= StartReaper();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw new SlurmException(fault.Message);
        }

        var printed = await Run("sbatch", arguments, job.Script);
        return printed.Trim().Split('\n')[^1].Split(';')[0];
    }

    public async Task<List<SlurmJob>> List()
    {
        var printed = await Run("squeue", [.. OurJobs, "--noheader", "--all", "--states=all", "--format=%i|%T|%r"]);
        return
        [
            .. printed
                .Split('\n', StringSplitOptions.TrimEntries)
                .Select(line => line.Split('|', 3))
                .Where(fields => fields.Length == 3)
                .Select(fields => new SlurmJob(fields[0], fields[1], fields[2])),
        ];
    }

    public async Task CancelAll()
    {
        if (mayHaveJobs)
        {
            await Run("scancel", OurJobs);
            mayHaveJobs = false;
        }
    }

    /// <summary>If jobs may be left, the reaper is not told otherwise, and tries again to cancel them.</summary>
    public void Dispose()
    {
        if (reaper is { HasExited: false })
        {
            reaper.StandardInput.WriteLine(mayHaveJobs ? "" : "tidy");
        }

        reaper?.Dispose();
    }

    // In a session of its own, so that it outlives a signal to our whole group.
    private Process StartReaper()
    {
        var start = Prepare(
            "setsid",
            ["/bin/sh", "-c", ReaperScript, "impactgrid-reaper", JobName, Environment.UserName]
        );
        return Process.Start(start)!;
    }

    private ProcessStartInfo Prepare(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's defaults for these commands would filter our jobs out, or wait for an answer.
        var defaults = start.Environment.Keys.Where(name =>
            name.StartsWith("SQUEUE_", StringComparison.Ordinal)
            || name.StartsWith("SCANCEL_", StringComparison.Ordinal)
        );
        foreach (var name in defaults.ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in job.Variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    private async Task<string> Run(string program, string[] arguments, string input = "")
    {
        Process process;
        try
        {
            process = Process.Start(Prepare(program, arguments))!;
        }
        catch (Win32Exception fault)
        {
            throw new SlurmException($"{program} cannot be started. {fault.Message}");
        }

        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            try
            {
                await process.StandardInput.WriteAsync(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It has refused its options without reading the script, and says why below.
            }

            try
            {
                await process.WaitForExitAsync().WaitAsync(LongestCommand);
            }
            catch (TimeoutException)
            {
                process.Kill();
                throw new SlurmException($"{program} gave no answer in {LongestCommand.TotalSeconds} s.");
            }

            return process.ExitCode == 0
                ? await output
                : throw new SlurmException((await errors).Trim().ReplaceLineEndings(" "));
        }
    }
}

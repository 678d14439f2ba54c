using System.CommandLine;
using ImpactGrid.Coordinator.Slurm;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Web.Access;

namespace ImpactGrid.Cli.Running;

/// <summary>The options that have Slurm run the workers.</summary>
internal static class SlurmOptions
{
    private const int MostWorkers = 10_000;

    public static readonly Option<int?> Workers = new("--slurm-workers")
    {
        Description = "Keep up to this many worker jobs in Slurm while there is work for them",
        HelpName = "N",
    };

    public static readonly Option<string> Sbatch = new("--slurm-options")
    {
        Description = "Options for sbatch, such as \"--cpus-per-task=8 --time=4:00:00\"",
        HelpName = "OPTIONS",
    };

    /// <param name="coresPerCase">The most that a case of the solvers in use takes.</param>
    /// <returns>Null where no jobs are asked for.</returns>
    public static SlurmRequest? Read(ParseResult parsed, Broker? broker, int coresPerCase)
    {
        if (parsed.GetValue(Workers) is not { } most)
        {
            return parsed.GetValue(Sbatch) is null
                ? null
                : throw new BadInputException(
                    "--slurm-options needs --slurm-workers N, which says how many jobs to keep."
                );
        }

        if (most is < 1 or > MostWorkers)
        {
            throw new BadInputException($"--slurm-workers must be from 1 to {MostWorkers:N0}.");
        }

        if (broker is null)
        {
            throw new BadInputException("--slurm-workers needs a broker. Give --broker URL or set IMPACTGRID_BROKER.");
        }

        var job = new WorkerJob(
            WorkerCommand(parsed),
            Variables(parsed),
            SbatchOptions.Parse(parsed.GetValue(Sbatch) ?? ""),
            coresPerCase
        );
        if (job.Cpus < coresPerCase)
        {
            throw new BadInputException(
                $"a case takes {coresPerCase} cores, and --slurm-options gives a job only {job.Cpus}."
            );
        }

        RequireSlurm();
        return new SlurmRequest(job, most);
    }

    private static void RequireSlurm()
    {
        if (!UserProgram.IsOnPath("sbatch"))
        {
            throw new BadInputException(
                "--slurm-workers needs sbatch, which is not on the PATH. Run this on a login node."
            );
        }
    }

    /// <summary>This same program, at the same path, which the nodes must therefore share.</summary>
    private static List<string> WorkerCommand(ParseResult parsed)
    {
        List<string> command = [Environment.ProcessPath!];
        if (Path.GetFileName(Environment.ProcessPath) == "dotnet")
        {
            command.Add(typeof(SlurmOptions).Assembly.Location);
        }

        // A worker is canceled when the work ends. It leaves by itself only if this machine dies without a word.
        command.AddRange(["worker", "--idle-exit", "5min"]);
        if (parsed.SolversPath() is { } solvers)
        {
            command.AddRange(["--solvers", Path.GetFullPath(solvers)]);
        }

        return command;
    }

    private static Dictionary<string, string?> Variables(ParseResult parsed)
    {
        var variables = new Dictionary<string, string?> { [AccessToken.Variable] = null };
        if (parsed.GetValue(ClusterOptions.Broker) is { } url)
        {
            variables["IMPACTGRID_BROKER"] = url;
        }

        return variables;
    }
}

internal sealed record SlurmRequest(WorkerJob Job, int MostJobs);

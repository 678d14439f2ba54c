using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Coordinator.Slurm;

/// <summary>What each Slurm job runs.</summary>
/// <param name="Command">The program and the arguments that start a worker, all but its threads.</param>
/// <param name="Variables">
/// Set in the job's environment, or removed from it where null. Credentials travel here, since other users can read a
/// command line and Slurm may keep a script.
/// </param>
/// <param name="CoresPerCase">The most that one case takes, which is the least that a job should have.</param>
public sealed record WorkerJob(
    IReadOnlyList<string> Command,
    IReadOnlyDictionary<string, string?> Variables,
    SbatchOptions Options,
    int CoresPerCase
)
{
    /// <summary>Where the jobs' logs go, unless the options say otherwise.</summary>
    public const string LogFolder = "impactgrid-slurm";

    public int Cpus => Options.CpusPerTask ?? CoresPerCase;

    /// <summary>The worker takes the shell's place, so that Slurm's signals reach it.</summary>
    public string Script =>
        $$"""
            #!/bin/sh
            exec {{string.Join(' ', Command.Select(ShellWord.ForPosix))}} --threads "${SLURM_CPUS_ON_NODE:-{{Cpus}}}"

            """;
}

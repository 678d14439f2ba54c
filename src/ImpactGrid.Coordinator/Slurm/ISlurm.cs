namespace ImpactGrid.Coordinator.Slurm;

/// <summary>One coordinator's worker jobs, as Slurm keeps them.</summary>
internal interface ISlurm
{
    /// <returns>The new job's id.</returns>
    /// <exception cref="SlurmException">Slurm refused the job.</exception>
    Task<string> Submit();

    /// <summary>Our jobs, with those that have ended lately.</summary>
    /// <exception cref="SlurmException">Slurm did not answer.</exception>
    Task<List<SlurmJob>> List();

    /// <exception cref="SlurmException">Slurm did not answer.</exception>
    Task CancelAll();
}

/// <param name="State">As squeue spells it, such as PENDING.</param>
/// <param name="Reason">Why a pending job waits.</param>
internal sealed record SlurmJob(string Id, string State, string Reason)
{
    public bool HasFailed => State is "FAILED" or "BOOT_FAIL" or "OUT_OF_MEMORY";

    public bool HasEnded =>
        HasFailed || State is "COMPLETED" or "CANCELLED" or "TIMEOUT" or "NODE_FAIL" or "PREEMPTED" or "DEADLINE";

    /// <summary>Whether it waits for something other than its turn, such as a limit that it may never meet.</summary>
    public bool IsHeldBack =>
        State == "PENDING"
        && Reason is not ("" or "None" or "Priority" or "Resources" or "BeginTime" or "Prolog" or "Cleaning");
}

/// <param name="message">What Slurm's command printed.</param>
internal sealed class SlurmException(string message) : Exception(message);

using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Jobs;

/// <param name="Cases">For a search, the most that it can take.</param>
/// <param name="Note">Why the run is not moving.</param>
public sealed record JobProgress(long Stored, long Cases, string? Note);

/// <summary>A run that someone has asked for, and the way back to them.</summary>
internal sealed class RunHandle(StoredRun run, Study study, Action<JobProgress>? progress)
{
    private readonly TaskCompletionSource<StoredRun> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public StoredRun Run { get; } = run;

    public Study Study { get; } = study;

    public Task<StoredRun> Ended => ended.Task;

    public void Report(RunJob job) => progress?.Invoke(new JobProgress(job.Stored, Study.Design.Count, job.WaitReason));

    public void End(StoredRun run) => ended.TrySetResult(run);

    public void Fail(Exception fault) => ended.TrySetException(fault);
}

namespace ImpactGrid.Worker;

/// <summary>
/// The worker's threads. Chunks get them in the order that they ask, which is what makes coordinators share a worker
/// fairly.
/// </summary>
internal sealed class SolverSlots(int threads) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly SemaphoreSlim free = new(threads);

    /// <param name="alone">Waits for every slot and keeps them all.</param>
    public async Task<T> Run<T>(Func<T> work, bool alone, CancellationToken cancellation)
    {
        var taken = 0;
        try
        {
            await turn.WaitAsync(cancellation);
            try
            {
                for (; taken < (alone ? threads : 1); taken++)
                {
                    await free.WaitAsync(cancellation);
                }
            }
            finally
            {
                turn.Release();
            }

            // A thread of its own, so that solving never starves the pool that answers roll calls.
            return await Task.Factory.StartNew(
                work,
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            if (taken > 0)
            {
                free.Release(taken);
            }
        }
    }

    public void Dispose()
    {
        turn.Dispose();
        free.Dispose();
    }
}

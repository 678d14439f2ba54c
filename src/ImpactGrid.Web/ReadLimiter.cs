using System.Threading.RateLimiting;
using ImpactGrid.Storage;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web;

/// <summary>
/// Reads the database for a few requests at a time, each with its own connection, snapshot and thread.
/// A coordinator in the same process keeps its connection and the thread pool to itself.
/// </summary>
internal sealed class ReadLimiter(string database, int atOnce) : IDisposable
{
    private const int MostWaiting = 16;

    /// <summary>No request keeps its place, or the log from being folded into the database, for longer.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(30);

    private readonly ConcurrencyLimiter places = new(
        new ConcurrencyLimiterOptions { PermitLimit = atOnce, QueueLimit = MostWaiting }
    );

    public Task Read(HttpContext context, Action<ResultStore> read) => Read(context, store =>
        {
            read(store);
            return true;
        });

    public async Task<T> Read<T>(HttpContext context, Func<ResultStore, T> read)
    {
        using var place = await places.AcquireAsync(1, context.RequestAborted);
        if (!place.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "5";
            throw new RefusedException(
                StatusCodes.Status503ServiceUnavailable,
                "the server is busy with other requests. Try again in a moment."
            );
        }

        await using var deadline = new Timer(_ => context.Abort(), null, Longest, Timeout.InfiniteTimeSpan);
        return await Task.Factory.StartNew(
            () =>
            {
                using var store = ResultStore.Open(database);
                using var snapshot = store.Database.Snapshot();
                return read(store);
            },
            context.RequestAborted,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public void Dispose() => places.Dispose();
}

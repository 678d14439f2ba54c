namespace ImpactGrid.Web;

/// <summary>
/// Each kind of request waits only behind its own kind, so slow queries cannot hold up the progress bars.
/// </summary>
internal sealed class ReadLimiters(string database) : IDisposable
{
    public ReadLimiter Status { get; } = new(database, atOnce: 4);

    public ReadLimiter Queries { get; } = new(database, atOnce: 2);

    public ReadLimiter Reports { get; } = new(database, atOnce: 2);

    public ReadLimiter Downloads { get; } = new(database, atOnce: 2);

    public void Dispose()
    {
        Status.Dispose();
        Queries.Dispose();
        Reports.Dispose();
        Downloads.Dispose();
    }
}

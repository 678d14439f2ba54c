namespace ImpactGrid.Web;

/// <summary>
/// Each kind of request waits only behind its own kind, so slow queries cannot hold up the progress bars.
/// </summary>
internal sealed class Lanes(string database) : IDisposable
{
    public Lane Status { get; } = new(database, width: 4);

    public Lane Queries { get; } = new(database, width: 2);

    public Lane Reports { get; } = new(database, width: 2);

    public Lane Downloads { get; } = new(database, width: 2);

    public void Dispose() => Array.ForEach([Status, Queries, Reports, Downloads], lane => lane.Dispose());
}

namespace ImpactGrid.Web;

/// <summary>A request that gets this HTTP status and message instead of its answer.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}

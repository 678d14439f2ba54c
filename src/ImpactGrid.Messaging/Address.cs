namespace ImpactGrid.Messaging;

/// <summary>A process's queue.</summary>
/// <param name="Expiry">How long the queue outlives its last consumer; null for ever.</param>
/// <param name="Group">A further name that it shares with others.</param>
public sealed record Address(string Name, TimeSpan? Expiry, string? Group = null)
{
    public const string AllWorkers = "workers";

    /// <summary>The same after a restart, so results that were sent meanwhile are not lost.</summary>
    public static Address OfCoordinator(string name) => new($"coordinator.{name}", Expiry: null);

    /// <summary>For <c>run --broker</c>, of which many may share a broker without naming themselves.</summary>
    public static Address OfRun(Guid run) => new($"run.{run:N}", TimeSpan.FromDays(7));

    public static Address NewWorker() => new($"worker.{Unique()}", TimeSpan.FromMinutes(5), AllWorkers);

    public static Address NewClient() => new($"client.{Unique()}", TimeSpan.FromMinutes(1));

    /// <summary>Containers repeat host names and process ids, hence the random end.</summary>
    private static string Unique() =>
        $"{Environment.MachineName}.{Environment.ProcessId}.{Guid.NewGuid().ToString("N")[..6]}";
}

namespace ImpactGrid.Coordinator;

/// <summary>How patient a coordinator is with its workers and with the cases that seem to kill them.</summary>
public sealed record DispatchSettings
{
    public const int DefaultCrashLimit = 5;

    public static readonly TimeSpan DefaultWorkerTimeout = TimeSpan.FromSeconds(10);

    /// <summary>How long a worker may be silent before its chunks go to others.</summary>
    public TimeSpan WorkerTimeout { get; init; } = DefaultWorkerTimeout;

    /// <summary>How many workers one case must take down before it is stored as unsolved.</summary>
    public int CrashLimit { get; init; } = DefaultCrashLimit;
}

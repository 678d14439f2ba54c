namespace ImpactGrid.Coordinator;

/// <summary>How much work a coordinator has, for whatever starts and stops its workers.</summary>
/// <param name="Threads">How many threads its waiting and running cases could keep busy.</param>
/// <param name="Workers">How many it hears from.</param>
public sealed record Demand(long Threads, int Workers);

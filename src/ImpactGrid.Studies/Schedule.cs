using Cronos;

namespace ImpactGrid.Studies;

/// <summary>When a coordinator runs a study by itself.</summary>
/// <param name="Keep">How many scheduled runs stay stored; null keeps all.</param>
public sealed record Schedule(CronExpression Cron, TimeZoneInfo TimeZone, int? Keep);

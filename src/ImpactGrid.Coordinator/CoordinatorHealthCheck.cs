using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ImpactGrid.Coordinator;

/// <summary>Healthy while the coordinator's thread keeps turning.</summary>
public sealed class CoordinatorHealthCheck(CoordinatorNode node) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            node.Trouble is { } trouble ? HealthCheckResult.Unhealthy(trouble) : HealthCheckResult.Healthy()
        );
}

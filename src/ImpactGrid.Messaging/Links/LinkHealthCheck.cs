using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ImpactGrid.Messaging.Links;

/// <summary>Healthy while the service's pings to itself come back through the broker.</summary>
public sealed class LinkHealthCheck(Link link) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            link.Trouble is { } trouble ? HealthCheckResult.Unhealthy(trouble) : HealthCheckResult.Healthy()
        );
}

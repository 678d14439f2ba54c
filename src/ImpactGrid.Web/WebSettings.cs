using ImpactGrid.Storage.Queries;
using ImpactGrid.Web.Access;

namespace ImpactGrid.Web;

/// <param name="Urls">Where to listen, with semicolons between.</param>
public sealed record WebSettings(string Database, string Urls)
{
    public const string DefaultUrls = "http://127.0.0.1:5080";

    /// <summary>What every visitor must show. It may be null only on loopback.</summary>
    public AccessToken? Token { get; init; }

    public TimeSpan QueryLimit { get; init; } = ReadOnlyQuery.DefaultLimit;

    /// <summary>
    /// What is wrong with the service, or null while it is well. Anyone who can reach the port may read it.
    /// </summary>
    public Func<Task<string?>> Health { get; init; } = () => Task.FromResult<string?>(null);
}

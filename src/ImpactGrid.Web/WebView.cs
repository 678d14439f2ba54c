using System.Net.Sockets;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Web.Access;
using ImpactGrid.Web.Api;
using ImpactGrid.Web.Site;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ImpactGrid.Web;

/// <summary>The read-only pages and JSON API over one database, served until it is disposed.</summary>
public sealed class WebView : IAsyncDisposable
{
    private readonly WebApplication application;

    private WebView(WebApplication application) => this.application = application;

    /// <summary>As bound, so with the real port where 0 was asked for.</summary>
    public IReadOnlyList<string> Addresses => [.. application.Urls];

    public static async Task<WebView> StartAsync(WebSettings settings, CancellationToken cancellation)
    {
        var addresses = ListenAddress.ParseAll(settings.Urls);
        var gate = new Gate(addresses, settings.Token);
        ResultStore.Open(settings.Database).Dispose();

        var application = Build(addresses, settings.Health);
        application.Use(gate.Admit);
        var limiters = new ReadLimiters(settings.Database);
        application.Lifetime.ApplicationStopped.Register(limiters.Dispose);
        new StatusApi(limiters).Map(application);
        new RowsApi(limiters, settings.QueryLimit).Map(application);
        new PointsApi(limiters, settings.QueryLimit).Map(application);
        new SitePages(limiters).Map(application);
        return await Listen(application, settings.Urls, cancellation);
    }

    /// <summary>
    /// Only <c>/health</c>, for a service with no database. It shows no results, so it needs no token on any address.
    /// </summary>
    public static Task<WebView> StartHealthAsync(
        string urls,
        Func<Task<string?>> health,
        CancellationToken cancellation
    ) => Listen(Build(ListenAddress.ParseAll(urls), health), urls, cancellation);

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
    }

    private static async Task<WebView> Listen(WebApplication application, string urls, CancellationToken cancellation)
    {
        try
        {
            await application.StartAsync(cancellation);
            return new WebView(application);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await application.DisposeAsync();
            throw new OperationFailedException(
                $"cannot listen on {urls}: {fault.GetBaseException().Message}. Name another address with --urls.",
                fault
            );
        }
    }

    /// <summary>
    /// The empty builder reads no settings file and no ASPNETCORE variable, so nothing but our own option can open a
    /// port.
    /// </summary>
    private static WebApplication Build(List<ListenAddress> addresses, Func<Task<string?>> health)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = 1 << 20;
                kestrel.Limits.MaxRequestLineSize = 64 << 10;
                foreach (var address in addresses)
                {
                    address.Bind(kestrel);
                }
            });
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, OwnersLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        var application = builder.Build();
        application.Use(Faults.Catch);
        application.MapMethods(Gate.HealthPath, [HttpMethods.Get, HttpMethods.Head], async context =>
        {
            if (await health() is { } problem)
            {
                var failing = new { Status = "failing", Problem = problem };
                await Replies.Json(context, failing, StatusCodes.Status503ServiceUnavailable);
            }
            else
            {
                await Replies.Json(context, new { Status = "ok" });
            }
        });
        return application;
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to the command that started the view.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ImpactGrid.Browser.Tests;

/// <summary>
/// An open page, and all that went wrong on it. A request to anywhere but the page's own origin is stopped before it
/// leaves.
/// </summary>
internal sealed class Visit(IBrowserContext profile, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> complaints = new();

    public IPage Page { get; } = page;

    /// <summary>Console errors, script errors, dialogs and outside requests so far.</summary>
    public IReadOnlyCollection<string> Complaints => complaints;

    public static async Task<Visit> Begin(IBrowserContext profile, Uri address)
    {
        profile.SetDefaultTimeout(120_000);
        var visit = new Visit(profile, await profile.NewPageAsync());
        await visit.Watch(address);
        await visit.Page.GotoAsync(address.AbsoluteUri);
        return visit;
    }

    public ValueTask DisposeAsync() => profile.DisposeAsync();

    private async Task Watch(Uri home)
    {
        Page.PageError += (_, error) => complaints.Enqueue($"script error: {error}");
        Page.Dialog += (_, dialog) =>
        {
            complaints.Enqueue($"dialog: {dialog.Message}");
            _ = dialog.DismissAsync();
        };
        Page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                complaints.Enqueue($"console error: {message.Text}");
            }
        };
        await profile.RouteAsync(
            url => new Uri(url).GetLeftPart(UriPartial.Authority) != home.GetLeftPart(UriPartial.Authority),
            route =>
            {
                complaints.Enqueue($"outside request: {route.Request.Url}");
                return route.AbortAsync();
            }
        );
    }
}

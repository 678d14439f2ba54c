using ImpactGrid.Browser.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace ImpactGrid.Browser.Tests;

/// <summary>The machine's own Chromium, started once for all tests. A test class takes it in its constructor.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private const string Setting = "IMPACTGRID_TEST_CHROMIUM";

    private readonly string? program = Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } named
        ? named
        : FindOnPath();
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started;

    public Chromium() => started = new(Start);

    /// <summary>Opens an address or a file in a fresh profile. Skips the test where there is no Chromium.</summary>
    internal async Task<Visit> Open(string address)
    {
        Assert.SkipWhen(
            program is null,
            $"No Chromium was found. Install Debian's chromium package, or set {Setting} to the program."
        );
        var (_, browser) = await started.Value;
        return await Visit.Begin(
            await browser.NewContextAsync(
                new()
                {
                    ViewportSize = new() { Width = 1200, Height = 900 },
                }
            ),
            new Uri(address)
        );
    }

    public async ValueTask DisposeAsync()
    {
        if (started.IsValueCreated && started.Value.IsCompletedSuccessfully)
        {
            var (driver, browser) = await started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static string? FindOnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") })
            .FirstOrDefault(File.Exists);

    private async Task<(IPlaywright, IBrowser)> Start()
    {
        var driver = await Playwright.CreateAsync();

        // Left to itself, Chromium calls its maker at every start.
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = quiet }));
    }
}

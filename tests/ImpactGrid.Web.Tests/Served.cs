using System.Net;
using System.Text.Json;

namespace ImpactGrid.Web.Tests;

/// <summary>A real web view of a sample database on a free loopback port, and a client for it.</summary>
internal sealed class Served(SampleStore sample, WebView view) : IAsyncDisposable
{
    public SampleStore Sample { get; } = sample;

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = new Uri(view.Addresses[0]),
        };

    public static async Task<Served> Start(Func<WebSettings, WebSettings>? adjust = null)
    {
        var sample = new SampleStore();
        var settings = new WebSettings(sample.Path, "http://127.0.0.1:0");
        return new Served(
            sample,
            await WebView.StartAsync(adjust?.Invoke(settings) ?? settings, CancellationToken.None)
        );
    }

    public Task<HttpResponseMessage> Send(
        HttpMethod method,
        string path,
        HttpContent? content = null,
        params (string Name, string Value)[] headers
    )
    {
        var request = new HttpRequestMessage(method, path) { Content = content };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return Client.SendAsync(request);
    }

    public Task<HttpResponseMessage> Get(string path, params (string Name, string Value)[] headers) =>
        Send(HttpMethod.Get, path, null, headers);

    public async Task<string> Text(string path, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await Get(path);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {text}");
        return text;
    }

    public async Task<JsonElement> Json(string path, HttpStatusCode expected = HttpStatusCode.OK) =>
        JsonElement.Parse(await Text(path, expected));

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await view.DisposeAsync();
        Sample.Dispose();
    }
}

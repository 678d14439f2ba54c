using System.Net;
using System.Text;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>Takes metrics over HTTP and keeps them. Their names are plain text inside OTLP's protobuf.</summary>
internal sealed class Collector : IDisposable
{
    private readonly HttpListener listener = new();

    public Collector()
    {
        listener.Prefixes.Add(Address);
        listener.Start();
        _ = Task.Run(Collect);
    }

    public string Address { get; } = $"http://127.0.0.1:{ITestBroker.FreePort()}/";

    public string Received { get; private set; } = "";

    public void Dispose() => listener.Close();

    private async Task Collect()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            using var body = new StreamReader(context.Request.InputStream, Encoding.Latin1);
            Received += await body.ReadToEndAsync();
            context.Response.Close();
        }
    }
}

using System.Net;
using System.Net.Sockets;

namespace ImpactGrid.Testing;

/// <summary>
/// A real RabbitMQ of the test's own, on loopback, that can be killed and brought back at the same address.
/// </summary>
internal interface ITestBroker : IDisposable
{
    string Url { get; }

    /// <param name="empty">Starts without the queues and messages that it had.</param>
    void Start(bool empty = false);

    void Kill();

    /// <summary>Below the ports that the system hands out, so that nothing takes it while its server is down.</summary>
    static int FreePort()
    {
        while (true)
        {
            try
            {
                var port = Random.Shared.Next(15_000, 30_000);
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken.
            }
        }
    }
}

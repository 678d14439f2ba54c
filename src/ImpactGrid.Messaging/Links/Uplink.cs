using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// Sends large frames in fragments, a few at a time. Heartbeats share the connection, so on a slow line a fragment must
/// be small enough not to hold them up. It must also stay under the broker's <c>max_message_size</c>, which the broker
/// does not announce. So fragments start small, and grow while they are confirmed quickly and the broker takes them.
/// </summary>
/// <param name="accepts">Asks the broker, on another connection, whether it takes a message of this many bytes.</param>
internal sealed class Uplink(Func<int, Task<bool>> accepts, TimeProvider clock) : IDisposable
{
    /// <summary>The most that goes to a broker before anything is known of it or of the line.</summary>
    public const int FirstSize = 16 << 10;

    /// <summary>A quarter of what RabbitMQ 4 allows by default.</summary>
    private const int LargestSize = 4 << 20;

    private const int Growth = 4;
    private const int FragmentHeaderBytes = 256;
    private const int MostInFlight = 4;

    private static readonly TimeSpan QuickSend = TimeSpan.FromSeconds(0.6);
    private static readonly TimeSpan SlowSend = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMinutes(10);

    private readonly SemaphoreSlim inFlight = new(MostInFlight);
    private readonly Lock gate = new();
    private volatile int size = FirstSize;
    private Task growing = Task.CompletedTask;

    /// <param name="send">Sends one frame, and says whether the broker confirmed it.</param>
    public async Task<bool> Send(byte[] frame, Func<byte[], Task<bool>> send, CancellationToken cancellation)
    {
        if (frame.Length <= FirstSize)
        {
            return await send(frame);
        }

        var id = Guid.NewGuid();
        for (var offset = 0; offset < frame.Length;)
        {
            await inFlight.WaitAsync(cancellation);
            try
            {
                var limit = size;
                var isWhole = offset == 0 && frame.Length <= limit;
                var length = isWhole ? frame.Length : Math.Min(limit - FragmentHeaderBytes, frame.Length - offset);
                var fragment = new Fragment(id, offset, frame.Length) { Payload = frame.AsMemory(offset, length) };
                var started = clock.GetTimestamp();
                var confirmed = await send(isWhole ? frame : Packet.Encode(fragment));
                offset += length;
                Adapt(limit, confirmed, clock.GetElapsedTime(started), wasCut: offset < frame.Length);
                if (!confirmed)
                {
                    return false;
                }
            }
            finally
            {
                inFlight.Release();
            }
        }

        return true;
    }

    public void Dispose() => inFlight.Dispose();

    private void Adapt(int tried, bool confirmed, TimeSpan took, bool wasCut)
    {
        lock (gate)
        {
            if (!confirmed || took > SlowSend)
            {
                size = Math.Clamp(tried / Growth, FirstSize, size);
            }
            else if (wasCut && took < QuickSend && tried == size && size < LargestSize && growing.IsCompleted)
            {
                growing = Grow(size * Growth);
            }
        }
    }

    private async Task Grow(int larger)
    {
        if (await accepts(larger))
        {
            size = larger;
        }
        else
        {
            await Task.Delay(AskAgainAfter, clock);
        }
    }
}

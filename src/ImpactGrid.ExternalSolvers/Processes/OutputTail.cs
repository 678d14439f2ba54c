using System.Buffers;
using System.Text;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>
/// The end of what a program prints to one stream. However much it prints, the memory is bounded and it never waits for
/// us.
/// </summary>
internal sealed class OutputTail
{
    public const int MostBytes = 1 << 20;

    private readonly List<byte> kept = [];
    private long total;

    public bool IsCut => total > MostBytes;

    public async Task Drain(Stream stream, CancellationToken cancellation)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        int count;
        while ((count = await stream.ReadAsync(buffer, cancellation)) > 0)
        {
            lock (kept)
            {
                total += count;
                kept.AddRange(buffer.AsSpan(0, count));
                if (kept.Count > 2 * MostBytes)
                {
                    kept.RemoveRange(0, kept.Count - MostBytes);
                }
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Where it is cut, it starts with a whole line, so that half a number never passes for one.</summary>
    public byte[] Bytes()
    {
        lock (kept)
        {
            if (!IsCut)
            {
                return [.. kept];
            }

            var start = kept.Count - MostBytes;
            var lineEnd = kept.IndexOf((byte)'\n', start);
            if (lineEnd >= 0 && lineEnd < kept.Count - 1)
            {
                start = lineEnd + 1;
            }

            return [.. kept[start..]];
        }
    }

    /// <summary>
    /// The last lines: enough to reach past a backtrace, short enough for a row, and safe for a terminal.
    /// </summary>
    public string LastLines()
    {
        var bytes = Bytes();
        var lines = Encoding
            .UTF8.GetString(bytes.AsSpan(Math.Max(0, bytes.Length - 2000)))
            .Split('\n', '\r')
            .Select(line => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)).TrimEnd());
        return string.Join('\n', lines.Where(line => line.Length > 0).TakeLast(40));
    }
}

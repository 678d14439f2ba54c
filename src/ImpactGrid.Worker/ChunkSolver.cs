using System.Runtime.InteropServices;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Worker;

/// <summary>Solves as much of a chunk as is wise, and packs the answer.</summary>
/// <param name="stopping">The worker has been told to stop, so each chunk ends after the case in hand.</param>
internal sealed class ChunkSolver(string worker, TimeProvider clock, CancellationToken stopping)
{
    /// <summary>With the kept files of one more case, these two stay within <see cref="Packet.MaxBytes"/>.</summary>
    private const int MostRowBytes = 4 << 20;
    private const int EnoughFileBytes = 4 << 20;

    private const int LongestFault = 200;

    /// <summary>
    /// A chunk is meant to take far less. Past this its cost was misjudged, and the rest is better shared out again.
    /// </summary>
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(2);

    /// <returns>Null where there is nothing to send.</returns>
    public ChunkFinished? Solve(SolveChunk order, CaseRunner runner, CancellationToken dropped)
    {
        var started = clock.GetTimestamp();
        using var enough = new CancellationTokenSource(Longest, clock);
        using var onStop = stopping.Register(enough.Cancel);
        var records = new List<CaseRecord>();
        var fileBytes = 0L;
        var (rows, made) = runner.SolveUntil(
            order.Chunk.Start,
            order.Chunk.Count,
            MemoryMarshal.Cast<byte, double>(order.Payload.Span),
            order.RunLabel,
            Keep,
            enough.Token,
            dropped
        );
        var secondsPerCase = clock.GetElapsedTime(started).TotalSeconds / made;
        Telemetry.CasesSolved.Add(made);
        Telemetry.SolveTime.Record(secondsPerCase * made);

        // The signal that stops us may have reached the user's program too, which is no fault of its case.
        var count = stopping.IsCancellationRequested && rows.Messages[made - 1] is not null ? made - 1 : made;
        return count == 0 ? null : Pack(order, rows, count, records, secondsPerCase);

        void Keep(CaseRecord record)
        {
            records.Add(record);
            fileBytes += record.Files.Sum(file => file.Content?.Length ?? 0);
            if (fileBytes > EnoughFileBytes)
            {
                enough.Cancel();
            }
        }
    }

    private ChunkFinished Pack(
        SolveChunk order,
        RowBatch rows,
        int count,
        List<CaseRecord> records,
        double secondsPerCase
    )
    {
        var payload = RowPacking.Pack(rows, count);
        while (payload.Length > MostRowBytes)
        {
            if (count == 1)
            {
                throw new InvalidDataException($"case {rows.Start} has more text than fits in a message");
            }

            count /= 2;
            payload = RowPacking.Pack(rows, count);
        }

        var rowBytes = payload.Length;
        records.RemoveAll(record => record.Index >= rows.Start + count);
        if (records.Count > 0)
        {
            using var both = new MemoryStream();
            both.Write(payload.Span);
            RecordPacking.Write(both, records);
            payload = both.ToArray();
        }

        var lastSolved = Array.FindLastIndex(rows.Messages, count - 1, message => message is null);
        return new ChunkFinished(
            order.Chunk,
            worker,
            count,
            secondsPerCase * count,
            lastSolved < 0 ? null : rows.Start + lastSolved,
            records.Count == 0 ? null : FirstLine(rows.Messages[records[^1].Index - rows.Start]),
            payload.Length - rowBytes,
            Packet.Checksum(order.Payload.Span)
        )
        {
            Payload = payload,
        };
    }

    private static string? FirstLine(string? message) =>
        message?.Split('\n')[0] is { } line ? line[..Math.Min(line.Length, LongestFault)] : null;
}

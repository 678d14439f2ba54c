using System.Diagnostics;
using System.Runtime.InteropServices;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Worker;

/// <summary>Solves as much of a chunk as is wise, and packs the answer.</summary>
internal static class ChunkSolver
{
    /// <summary>
    /// A chunk is meant to take far less. Past this its cost was misjudged, and the rest is better shared out again.
    /// </summary>
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(2);

    /// <returns>Null where there is nothing to send.</returns>
    public static ChunkSolved? Solve(HeldChunk held, CaseRunner runner, string worker, CancellationToken stopping)
    {
        var (order, started) = (held.Order, Stopwatch.GetTimestamp());
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        enough.CancelAfter(Longest);
        var (rows, solved) = runner.SolveUntil(
            order.Chunk.Start,
            order.Chunk.Count,
            MemoryMarshal.Cast<byte, double>(order.Payload.Span),
            order.RunLabel,
            enough.Token,
            held.Dropped
        );
        var secondsPerCase = Stopwatch.GetElapsedTime(started).TotalSeconds / solved;
        Telemetry.CasesSolved.Add(solved);
        Telemetry.SolveTime.Record(secondsPerCase * solved);

        // The signal that stops us may have reached the user's program too. That is no failure of its case.
        if (stopping.IsCancellationRequested && rows.Messages[solved - 1] is not null && --solved == 0)
        {
            return null;
        }

        var packed = RowPacking.Pack(rows, solved);
        while (packed.Length > Packet.MaxPayloadBytes)
        {
            solved =
                solved > 1
                    ? solved / 2
                    : throw new InvalidDataException($"case {order.Chunk.Start} has more text than fits in a message");
            packed = RowPacking.Pack(rows, solved);
        }

        return new ChunkSolved(order.Chunk, worker, solved, secondsPerCase * solved) { Payload = packed };
    }
}

using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;

namespace ImpactGrid.Messaging.Parcels;

/// <summary>Fetches parcels, asking again for any piece that does not come.</summary>
public sealed class ParcelFetcher(Link link, TimeProvider clock)
{
    private const int MostPieces = (1 << 30) / Parcel.PieceBytes;

    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(3);

    private readonly List<(SendPiece Request, TaskCompletionSource<PieceSent> Arrival)> awaited = [];

    /// <param name="patience">How long one piece may take.</param>
    /// <exception cref="TimeoutException">The sender stopped answering.</exception>
    /// <exception cref="InvalidDataException">The parcel is too large or does not match its hash.</exception>
    public async Task<byte[]> Fetch(string hash, string from, TimeSpan patience, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        for (int piece = 0, pieces = 1; piece < pieces; piece++)
        {
            var arrived = await FetchPiece(new SendPiece(hash, piece, link.Address.Name), from, patience, cancellation);
            pieces =
                arrived.Pieces <= MostPieces
                    ? arrived.Pieces
                    : throw new InvalidDataException("the study and its files are over 1 GB");
            whole.Write(arrived.Payload.Span);
        }

        var content = whole.ToArray();
        return Parcel.HashOf(content) == hash
            ? content
            : throw new InvalidDataException("the study was damaged on its way");
    }

    public void Deliver(PieceSent piece)
    {
        lock (awaited)
        {
            foreach (
                var (_, arrival) in awaited.Where(each =>
                    each.Request.Parcel == piece.Parcel && each.Request.Piece == piece.Piece
                )
            )
            {
                arrival.TrySetResult(piece);
            }
        }
    }

    private async Task<PieceSent> FetchPiece(
        SendPiece request,
        string from,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        var arrival = new TaskCompletionSource<PieceSent>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (awaited)
        {
            awaited.Add((request, arrival));
        }

        try
        {
            for (var waited = TimeSpan.Zero; waited < patience && !arrival.Task.IsCompleted; waited += AskAgainAfter)
            {
                await link.Send(from, request, cancellation);
                await Task.WhenAny(arrival.Task, Task.Delay(AskAgainAfter, clock, cancellation));
                cancellation.ThrowIfCancellationRequested();
            }

            return arrival.Task.IsCompleted
                ? await arrival.Task
                : throw new TimeoutException($"{from} did not send the study");
        }
        finally
        {
            lock (awaited)
            {
                awaited.Remove((request, arrival));
            }
        }
    }
}

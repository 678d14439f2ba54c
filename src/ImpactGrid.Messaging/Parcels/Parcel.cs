using System.Security.Cryptography;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Messaging.Parcels;

/// <summary>
/// Bytes that may be too many for one message. Whoever needs them asks for them piece by piece, by their hash.
/// </summary>
public sealed class Parcel(byte[] content)
{
    /// <summary>Small enough that heartbeats get past a piece on a slow line.</summary>
    public const int PieceBytes = 256 << 10;

    public string Hash { get; } = HashOf(content);

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <returns>Null where the request is not for a piece of this parcel.</returns>
    public PieceSent? Answer(SendPiece request)
    {
        var pieces = (content.Length / PieceBytes) + 1;
        if (request.Parcel != Hash || request.Piece < 0 || request.Piece >= pieces)
        {
            return null;
        }

        var start = request.Piece * PieceBytes;
        return new PieceSent(Hash, request.Piece, pieces)
        {
            Payload = content.AsMemory(start, Math.Min(PieceBytes, content.Length - start)),
        };
    }
}

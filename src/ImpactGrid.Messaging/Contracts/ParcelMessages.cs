namespace ImpactGrid.Messaging.Contracts;

/// <param name="Parcel">The SHA-256 of the whole.</param>
public sealed record SendPiece(string Parcel, int Piece, string ReplyTo) : PassingMessage;

/// <summary>The payload is the piece.</summary>
public sealed record PieceSent(string Parcel, int Piece, int Pieces) : PassingMessage;

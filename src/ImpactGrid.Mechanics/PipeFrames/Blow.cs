namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>Where an impactor strikes a frame, and the fixed line along which it moves.</summary>
/// <param name="Member">The index of the member that is struck and dented.</param>
/// <param name="Position">
/// A share of the member's length, from 0 to 1. Nearer to an end than the shortest element, it is that end.
/// </param>
/// <param name="Direction">In radians, counterclockwise from +x.</param>
public readonly record struct Blow(int Member, double Position, double Direction)
{
    internal void Check(int members)
    {
        Require.That(Member >= 0 && Member < members, nameof(Member), "the index of a member");
        Require.That(Position is >= 0 and <= 1, nameof(Position), "from 0 to 1");
        Require.That(double.IsFinite(Direction), nameof(Direction), "a finite number");
    }
}

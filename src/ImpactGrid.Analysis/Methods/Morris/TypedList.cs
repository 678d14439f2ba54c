namespace ImpactGrid.Analysis.Methods.Morris;

/// <summary>
/// A list in a run from version 0.1.0, which jumped half of the list as it was typed. Out of order, a jump may span any
/// part of the range, so its effect has to be scaled by how far the value really moved.
/// </summary>
internal sealed class TypedList(long levels)
{
    /// <summary>A longer list is a stepped range, and those are in order.</summary>
    private const int MostLevels = 100_000;

    private readonly HashSet<(double Lower, double Upper)> moves = [];

    /// <summary>False for text too, whose order the rows do not show.</summary>
    public bool IsKnownToBeInOrder => levels > MostLevels || moves.Count > 0 && !IsOutOfOrder;

    /// <summary>
    /// In order, every jump passes half of the levels. It can pass fewer only where some were never seen.
    /// </summary>
    public bool IsOutOfOrder
    {
        get
        {
            var values = Values();
            var unseen = levels - values.Length;
            return moves
                .Select(move => Array.BinarySearch(values, move.Upper) - Array.BinarySearch(values, move.Lower))
                .Any(steps => steps > levels / 2 || steps + unseen < levels / 2);
        }
    }

    /// <summary>How far the value would have moved in a jump, had the list been in order.</summary>
    public double MeanSortedJump
    {
        get
        {
            var values = Values();
            return values.Zip(values.Skip(values.Length / 2), (lower, upper) => upper - lower).Average();
        }
    }

    public void AddMove(double from, double to)
    {
        if (levels <= MostLevels)
        {
            moves.Add((Math.Min(from, to), Math.Max(from, to)));
        }
    }

    private double[] Values() => [.. moves.SelectMany(move => new[] { move.Lower, move.Upper }).Distinct().Order()];
}

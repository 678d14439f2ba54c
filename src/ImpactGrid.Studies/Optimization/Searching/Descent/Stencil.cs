using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>
/// A design and one close neighbor along each continuous variable, which give slopes once they are solved.
/// </summary>
internal sealed class Stencil
{
    private readonly SearchSpace space;
    private readonly Candidate?[] neighbors;

    /// <summary>Adds the neighbors to the archive.</summary>
    /// <param name="spacing">How far they are, as a share of each range.</param>
    /// <param name="held">A variable that is not to move.</param>
    public Stencil(SearchSpace space, Archive archive, Candidate center, double spacing, int? held)
    {
        (this.space, Center) = (space, center);
        Candidate? Neighbor(int index, int direction) =>
            Moved(index, direction * spacing) is { } values ? archive.Find(values) ?? archive.Add(values) : null;

        neighbors = Array.ConvertAll(space.Continuous, index =>
            index == held ? null : Neighbor(index, 1) ?? Neighbor(index, -1)
        );
    }

    public Candidate Center { get; }

    /// <summary>Whether the slopes along a variable are known. A neighbor may be ruled out, or unsolved.</summary>
    public bool Knows(int axis) => neighbors[axis] is { Score.IsSolved: true };

    /// <summary>Zero where they are not known, or the response is infinite.</summary>
    public double[] SlopesOf(Func<Score, double> response) =>
        [
            .. space.Continuous.Select(
                (index, axis) =>
                {
                    if (!Knows(axis))
                    {
                        return 0;
                    }

                    var (variable, neighbor) = (space.Variables[index], neighbors[axis]!);
                    var run =
                        variable.CoordinateOf(neighbor.Values[index]) - variable.CoordinateOf(Center.Values[index]);
                    var slope = (response(neighbor.Score) - response(Center.Score)) / run;
                    return double.IsFinite(slope) ? slope : 0;
                }
            ),
        ];

    /// <summary>At least as far as the variable's next value; null at its end.</summary>
    private double[]? Moved(int index, double change)
    {
        var (variable, values) = (space.Variables[index], Center.Values);
        for (; Math.Abs(change) < 2; change *= 2)
        {
            var value = variable.AtCoordinate(variable.CoordinateOf(values[index]) + change);
            if (value != values[index])
            {
                return [.. values[..index], value, .. values[(index + 1)..]];
            }
        }

        return null;
    }
}

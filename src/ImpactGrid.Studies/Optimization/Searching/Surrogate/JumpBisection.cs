using ImpactGrid.Studies.Optimization.Searching.Numerics;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Looks where a smooth model cannot. Between a design that nearly holds and a neighbor that misses by far there may
/// be a jump, and the best design often lies right beside one. Halving such gaps finds it.
/// </summary>
internal static class JumpBisection
{
    /// <summary>A design nearly holds if it misses by no more than this share of its neighbor's miss.</summary>
    private const double NearMiss = 0.3;

    /// <summary>A neighbor that misses by less than this, or lies closer than this, shows no jump.</summary>
    private const double LeastJump = 0.05,
        LeastGap = 2e-6;

    /// <summary>The middles of such gaps, the most promising first.</summary>
    public static IEnumerable<double[]> Midpoints(List<Candidate> designs, SearchSpace space)
    {
        var gaps = new List<(double Miss, double Width, double[] Middle)>();
        foreach (var family in designs.GroupBy(design => design.Family))
        {
            var members = family.Select(design => (Design: design, At: space.FeaturesOf(design.Values))).ToList();
            foreach (var (near, at) in members.Where(member => member.Design.Score.Violation < NearMiss))
            {
                var neighbors = members.OrderBy(member => Vectors.SquaredDistance(member.At, at)).Skip(1).ToList();
                var place = neighbors.FindIndex(neighbor => IsFarMiss(neighbor.Design, near));
                if (place < 0)
                {
                    continue;
                }

                var (far, farAt) = neighbors[place];
                var width = Vectors.SquaredDistance(at, farAt);
                var isEmpty = !neighbors[..place]
                    .Exists(other =>
                        Vectors.SquaredDistance(other.At, at) + Vectors.SquaredDistance(other.At, farAt) < width
                    );
                if (isEmpty && width > LeastGap * LeastGap)
                {
                    var miss = near.Score.Violation / Math.Min(far.Score.Violation, 1);
                    gaps.Add((miss, width, Middle(near.Values, far.Values, space)));
                }
            }
        }

        return gaps.OrderBy(gap => gap.Miss).ThenByDescending(gap => gap.Width).Select(gap => gap.Middle);
    }

    private static bool IsFarMiss(Candidate far, Candidate near) =>
        far.Score.Violation > Math.Max(LeastJump, near.Score.Violation / NearMiss);

    private static double[] Middle(double[] one, double[] other, SearchSpace space)
    {
        var middle = (double[])one.Clone();
        foreach (var index in space.Continuous)
        {
            var variable = space.Variables[index];
            middle[index] = variable.AtCoordinate(
                (variable.CoordinateOf(one[index]) + variable.CoordinateOf(other[index])) / 2
            );
        }

        return middle;
    }
}

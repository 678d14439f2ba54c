namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>Starts a search from each failure that the design points so far do not explain.</summary>
/// <param name="discrete">For each dimension, whether its input moves in steps.</param>
/// <param name="found">Receives what the searches find.</param>
internal sealed class Restarts(bool[] discrete, DesignPointSet found)
{
    private const int MostRestarts = 16;

    /// <summary>After this many in a row that find nothing new, the rest is put down to curvature.</summary>
    private const int MostFruitless = 3;

    /// <summary>How far on the safe side of a design point's tangent plane a failure still counts as its own.</summary>
    private const double AllowedCurvature = 0.3;

    private readonly List<Trial> starts = [];

    /// <summary>The points that the searches moved through.</summary>
    public List<Trial> Passed { get; } = [];

    /// <param name="allowance">The most cases for all the searches, of which one may take half of what is left.</param>
    public IEnumerable<Trial[]> Run(IReadOnlyList<Trial> failures, long allowance)
    {
        var fruitless = 0;
        while (fruitless < MostFruitless && starts.Count < MostRestarts && !found.IsFull)
        {
            if (LeastExplained(failures) is not { } start)
            {
                yield break;
            }

            starts.Add(start);
            var search = new DesignPointSearch(start, discrete, found.All);
            foreach (var wave in search.Run().Within(allowance / 2))
            {
                allowance -= wave.Length;
                yield return wave;
            }

            Passed.AddRange(search.Path);
            fruitless = found.Add(search.Result) ? 0 : fruitless + 1;
        }
    }

    /// <summary>
    /// Of the failures on the safe side of every design point's tangent plane, the one whose direction is least like
    /// those tried. Null where there is none.
    /// </summary>
    private Trial? LeastExplained(IReadOnlyList<Trial> failures)
    {
        var planes = found.All.Select(known => (Normal: known.Point.Direction(), known.Distance)).ToList();
        var tried = found.All.Select(known => known.Point).Concat(starts.Select(start => start.Point)).ToList();
        return failures
            .Except(starts)
            .Where(failure =>
                planes.TrueForAll(plane => failure.Point * plane.Normal < plane.Distance - AllowedCurvature)
            )
            .MinBy(failure => tried.Count == 0 ? failure.Distance : tried.Max(failure.Point.CosineTo));
    }
}

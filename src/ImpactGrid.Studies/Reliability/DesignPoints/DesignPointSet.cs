namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>The different ways to fail that searches have found.</summary>
internal sealed class DesignPointSet
{
    /// <summary>The most rows that <see cref="Record"/> takes.</summary>
    public const int MostRecorded = 8;

    /// <summary>A region this much farther than the nearest holds under a hundredth of its probability.</summary>
    private const double Negligible = 2;

    /// <summary>A failure within about 25° of a known point is taken to lie in its region.</summary>
    private const double SameDirection = 0.9;

    private readonly List<DesignPoint> points = [];

    public IReadOnlyList<DesignPoint> All => points;

    /// <summary>Those that matter to the probability, the nearest first.</summary>
    public List<DesignPoint> Relevant
    {
        get
        {
            var sorted = points.OrderBy(point => point.Distance).ToList();
            return sorted.FindAll(point => point.Distance < sorted[0].Distance + Negligible);
        }
    }

    public bool IsFull => Relevant.Count >= MostRecorded;

    /// <returns>Whether it is a way to fail that was not known.</returns>
    public bool Add(DesignPoint? found)
    {
        if (found is null || points.Exists(known => Covers(known, found)))
        {
            return false;
        }

        points.RemoveAll(known => Covers(found, known));
        points.Add(found);
        return true;
    }

    /// <summary>Solves each point once more, so that a stored row shows it with all its inputs and outputs.</summary>
    public IEnumerable<Trial[]> Record(long cases)
    {
        yield return
        [
            .. Relevant
                .Take((int)Math.Min(MostRecorded, cases))
                .Select(each => new Trial(each.Point, each.Converged ? Purpose.DesignPoint : Purpose.NearestFailure)),
        ];
    }

    private static bool Covers(DesignPoint one, DesignPoint other)
    {
        if (one.Converged && other.Converged)
        {
            return one.IsNear(other.Point);
        }

        return one.Point.CosineTo(other.Point) > SameDirection && one.Standing <= other.Standing;
    }
}

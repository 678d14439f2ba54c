using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>The most likely way to fail that was found in one region.</summary>
/// <param name="Converged">Whether it is a design point, and not merely the nearest failure that was met.</param>
internal sealed record DesignPoint(Vector<double> Point, bool Converged)
{
    public double Distance { get; } = Point.Length();

    /// <summary>
    /// Of two points of one region, the lower stands for it. A design point is not exact, so a failure must be clearly
    /// nearer to displace it.
    /// </summary>
    public double Standing => Converged ? Distance - 0.1 : Distance;
}

/// <summary>
/// Looks for a design point: a point of the failure boundary that is nearer to the origin than its neighbors. It is the
/// iteration of Hasofer, Lind, Rackwitz and Fiessler, with the line search of Zhang and Der Kiureghian (1995).
/// </summary>
/// <param name="discrete">For each dimension, whether its input moves in steps.</param>
/// <param name="known">Points found before. A search that comes near one of them ends there.</param>
internal sealed class DesignPointSearch(bool[] discrete, IReadOnlyList<DesignPoint> known)
{
    private const int MostIterations = 25;

    /// <summary>In standard deviations. It is long enough for a model that prints only four or five digits.</summary>
    private const double Difference = 0.05;

    /// <summary>For an input that moves in steps, the slope is taken over this much to either side.</summary>
    private const double DiscreteDifference = 0.75;

    /// <summary>After these iterations the inputs that move in steps are held, so that the rest can converge.</summary>
    private const int DiscreteIterations = 4;

    private const double LongestStep = 5;
    private const double ShortestShare = 1.0 / 16;

    /// <summary>Points nearer together than this, in standard deviations, are the same way to fail.</summary>
    public const double SamePlace = 0.6;

    private Vector<double>? converged;

    /// <summary>The failed cases that it solved, and its start if that is one.</summary>
    public List<Trial> Failures { get; } = [];

    /// <summary>Null where the search did not converge and met no failure either.</summary>
    public DesignPoint? Result =>
        converged is not null ? new DesignPoint(converged, Converged: true)
        : NearestFailure is { } nearest ? new DesignPoint(nearest, Converged: false)
        : null;

    private Vector<double>? NearestFailure => Failures.MinBy(trial => trial.Distance)?.Point;

    /// <summary>Starts from a case that has been solved.</summary>
    public IEnumerable<Trial[]> From(Trial start)
    {
        Note([start]);
        foreach (var wave in Iterate(start).Concat(ApproachOrigin()))
        {
            yield return wave;
            Note(wave);
        }
    }

    private IEnumerable<Trial[]> Iterate(Trial current)
    {
        var (holdsDiscrete, isCentral) = (!discrete.Contains(true), false);
        for (var iteration = 0; iteration < MostIterations && double.IsFinite(current.Margin); iteration++)
        {
            holdsDiscrete |= iteration >= DiscreteIterations;
            var slopes = new Slopes(current, discrete, holdsDiscrete, isCentral);
            yield return slopes.Trials;

            var gradient = slopes.Gradient();
            if (gradient.Length() is not (> 0 and < double.PositiveInfinity))
            {
                yield break;
            }

            var target = NearestOnTangent(current, gradient, holdsDiscrete);
            var step = target - current.Point;
            var arrived = known.FirstOrDefault(other => other.Converged && (other.Point - target).Length() < SamePlace);
            if (arrived is not null || (holdsDiscrete && step.Length() < 0.02 + 0.01 * current.Distance))
            {
                converged = arrived?.Point ?? target;
                yield break;
            }

            // With a penalty above |u| / |gradient|, the merit falls along the step.
            var penalty = 2 * Math.Max(current.Distance, target.Length()) / gradient.Length();
            double Merit(Trial trial) => trial.Distance * trial.Distance / 2 + penalty * Math.Abs(trial.Margin);
            var (before, full) = (current, Math.Min(1, LongestStep / step.Length()) * step);
            for (var share = 1.0; share >= ShortestShare && current == before; share /= 2)
            {
                var next = new Trial(before.Point + share * full);
                yield return [next];

                current = Merit(next) < Merit(before) ? next : before;
            }

            if (current != before)
            {
                continue;
            }

            if (holdsDiscrete && isCentral)
            {
                // The error of the slopes alone can leave a short step that does not lower the merit.
                var isOnBoundary = Math.Abs(current.Margin) < Difference * gradient.Length();
                converged = isOnBoundary && step.Length() < 0.1 * current.Distance ? current.Point : null;
                yield break;
            }

            // Slopes taken to one side are cheaper, but are wrong where the boundary curves sharply.
            (holdsDiscrete, isCentral) = (true, holdsDiscrete);
        }
    }

    /// <summary>The point nearest to the origin where the margin would be zero if it were linear.</summary>
    private Vector<double> NearestOnTangent(Trial current, Vector<double> gradient, bool holdsDiscrete)
    {
        var held = current.Point.MapIndexed(
            (axis, value) => holdsDiscrete && discrete[axis] ? value : 0,
            Zeros.Include
        );
        return held + (gradient * current.Point - current.Margin) / (gradient * gradient) * gradient;
    }

    /// <summary>
    /// Where the iteration did not converge, as at a jump or a corner, bisection still finds the boundary.
    /// </summary>
    private IEnumerable<Trial[]> ApproachOrigin()
    {
        if (converged is not null || NearestFailure is not { } ray)
        {
            yield break;
        }

        var (safe, failing) = (0.0, 1.0);
        while ((failing - safe) * ray.Length() > Difference)
        {
            var middle = (safe + failing) / 2;
            var trial = new Trial(middle * ray);
            yield return [trial];

            (safe, failing) = trial.Failed ? (safe, middle) : (middle, failing);
        }
    }

    private void Note(Trial[] solved) => Failures.AddRange(solved.Where(trial => trial.Failed));

    /// <summary>The cases beside a point from which the margin's gradient follows.</summary>
    private sealed class Slopes
    {
        private readonly (Trial From, Trial To)[] pairs;

        public Slopes(Trial center, bool[] discrete, bool holdsDiscrete, bool isCentral)
        {
            Trial Moved(int axis, double by)
            {
                var point = center.Point.Clone();
                point[axis] += by;
                return new Trial(point);
            }

            pairs =
            [
                .. discrete.Select(
                    (isDiscrete, axis) =>
                        !isDiscrete ? (isCentral ? Moved(axis, -Difference) : center, Moved(axis, Difference))
                        : holdsDiscrete ? (center, center)
                        : (Moved(axis, -DiscreteDifference), Moved(axis, DiscreteDifference))
                ),
            ];
            Trials = [.. pairs.SelectMany(pair => new[] { pair.From, pair.To }).Where(trial => trial != center)];
        }

        public Trial[] Trials { get; }

        public Vector<double> Gradient() => Vector<double>.Build.Dense(pairs.Length, axis =>
            {
                var (from, to) = pairs[axis];
                return from == to ? 0 : (to.Margin - from.Margin) / (to.Point[axis] - from.Point[axis]);
            });
    }
}

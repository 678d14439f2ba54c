using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>
/// Looks for a design point: a point of the failure boundary that is nearer to the origin than its neighbors. It is the
/// iteration of Hasofer, Lind, Rackwitz and Fiessler, with the line search of Zhang and Der Kiureghian (1995).
/// </summary>
/// <param name="start">A case that has been solved.</param>
/// <param name="discrete">For each dimension, whether its input moves in steps.</param>
/// <param name="known">Points found before. A search that comes near one of them ends there.</param>
internal sealed class DesignPointSearch(Trial start, bool[] discrete, IReadOnlyList<DesignPoint> known)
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

    private readonly List<Trial> failures = start.Failed ? [start] : [];
    private Trial current = start;
    private Vector<double>? converged;

    /// <summary>The points that it moved through. After the first few, they follow the boundary.</summary>
    public List<Trial> Path { get; } = [start];

    /// <summary>Null where the search did not converge and met no failure either.</summary>
    public DesignPoint? Result =>
        converged is not null ? new DesignPoint(converged, Converged: true)
        : NearestFailure is { } nearest ? new DesignPoint(nearest, Converged: false)
        : null;

    private Vector<double>? NearestFailure => failures.MinBy(trial => trial.Distance)?.Point;

    /// <param name="keepsLevels">Whether the inputs that move in steps keep the values that they start with.</param>
    public IEnumerable<Trial[]> Run(bool keepsLevels = false)
    {
        var levels = keepsLevels || !discrete.Contains(true) ? [] : ChooseLevels();
        foreach (var wave in levels.Concat(RetreatWithinLevels()).Concat(Converge()).Concat(ApproachOrigin()))
        {
            yield return wave;
            failures.AddRange(wave.Where(trial => trial.Failed));
        }
    }

    /// <summary>A few iterations in which the inputs that move in steps are treated as if they were smooth.</summary>
    private IEnumerable<Trial[]> ChooseLevels()
    {
        Trial? before = null;
        for (var iteration = 0; iteration < DiscreteIterations && current != before; iteration++)
        {
            var slopes = new Slopes(current, axis =>
                discrete[axis] ? (DiscreteDifference, DiscreteDifference) : (0, Difference)
            );
            yield return slopes.Trials;

            before = current;
            var gradient = slopes.Gradient();
            foreach (var wave in IsUsable(gradient) ? StepToward(NearestOnTangent(gradient), gradient) : [])
            {
                yield return wave;
            }
        }
    }

    /// <summary>
    /// A value of a list holds over a range of its score, of which the end toward the origin is the likeliest.
    /// Bisection finds how far each score can go back before the margin changes.
    /// </summary>
    private IEnumerable<Trial[]> RetreatWithinLevels()
    {
        const int bisections = 6;
        int[] axes =
        [
            .. Enumerable.Range(0, discrete.Length).Where(axis => discrete[axis] && current.Point[axis] != 0),
        ];
        if (axes.Length == 0)
        {
            yield break;
        }

        var (same, changed) = (current.Point.Clone(), Geometry.Origin(discrete.Length));
        for (var bisection = 0; bisection < bisections; bisection++)
        {
            // The median comes first, since an input that does not matter belongs there.
            var tried = bisection == 0 ? changed.Clone() : (same + changed) / 2;
            var open = Array.FindAll(axes, axis => same[axis] != 0);
            var trials = Array.ConvertAll(open, axis => current.With(axis, tried[axis]));
            yield return trials;

            foreach (var (axis, trial) in open.Zip(trials))
            {
                var bound = trial.Margin == current.Margin ? same : changed;
                bound[axis] = tried[axis];
            }
        }

        var retreated = new Trial(same);
        yield return [retreated];

        current = retreated.Margin == current.Margin ? retreated : current;
    }

    /// <summary>Moves the smooth inputs until the point stands still.</summary>
    private IEnumerable<Trial[]> Converge()
    {
        var isCentral = false;
        for (var iteration = 0; iteration < MostIterations && double.IsFinite(current.Margin); iteration++)
        {
            var slopes = new Slopes(current, axis =>
                discrete[axis] ? (0, 0) : (isCentral ? Difference : 0, Difference)
            );
            yield return slopes.Trials;

            var (before, gradient) = (current, slopes.Gradient());
            if (!IsUsable(gradient))
            {
                yield break;
            }

            var held = current.Point.MapIndexed((axis, value) => discrete[axis] ? value : 0, Zeros.Include);
            var target = held + NearestOnTangent(gradient);
            var remaining = (target - current.Point).Length();
            var arrived = known.FirstOrDefault(other => other.Converged && other.IsNear(target));
            if (arrived is not null || remaining < 0.02 + 0.01 * current.Distance)
            {
                converged = arrived?.Point ?? target;
                yield break;
            }

            foreach (var wave in StepToward(target, gradient))
            {
                yield return wave;
            }

            if (current == before && isCentral)
            {
                // The error of the slopes alone can leave a short step that does not lower the merit.
                var isOnBoundary = Math.Abs(current.Margin) < Difference * gradient.Length();
                converged = isOnBoundary && remaining < 0.1 * current.Distance ? current.Point : null;
                yield break;
            }

            // Slopes taken to one side are cheaper, but are wrong where the boundary curves sharply.
            isCentral |= current == before;
        }
    }

    private bool IsUsable(Vector<double> gradient) =>
        double.IsFinite(current.Margin) && gradient.Length() is > 0 and < double.PositiveInfinity;

    /// <summary>The point nearest to the origin where the margin would be zero if it were linear.</summary>
    private Vector<double> NearestOnTangent(Vector<double> gradient) =>
        (gradient * current.Point - current.Margin) / (gradient * gradient) * gradient;

    /// <summary>Halves the step until it lowers the merit. If none does, the point stays.</summary>
    private IEnumerable<Trial[]> StepToward(Vector<double> target, Vector<double> gradient)
    {
        // With a penalty above |u| / |gradient|, the merit falls along the step.
        var penalty = 2 * Math.Max(current.Distance, target.Length()) / gradient.Length();
        double Merit(Trial trial) => trial.Distance * trial.Distance / 2 + penalty * Math.Abs(trial.Margin);

        var step = target - current.Point;
        step *= Math.Min(1, LongestStep / step.Length());
        for (var share = 1.0; share >= ShortestShare; share /= 2)
        {
            var next = new Trial(current.Point + share * step);
            yield return [next];

            if (Merit(next) < Merit(current))
            {
                current = next;
                Path.Add(next);
                yield break;
            }
        }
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
}

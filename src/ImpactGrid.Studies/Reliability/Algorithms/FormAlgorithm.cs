using ImpactGrid.Studies.Reliability.DesignPoints;
using ImpactGrid.Studies.Reliability.Exploring;
using ImpactGrid.Studies.Reliability.Sampling;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Reliability.Algorithms;

/// <summary>
/// The first-order reliability method finds a design point from the median. A small, wide sample then looks for
/// failures that this point does not explain, and each starts another search. Importance sampling around all the points
/// (Schuëller and Stix, 1987; Melchers, 1989) gives the probability, so that it does not rest on the boundary being
/// flat.
/// </summary>
internal sealed class FormAlgorithm(ReliabilityProblem problem) : ReliabilityAlgorithm(problem)
{
    /// <summary>Below this budget the look for further regions takes fewer cases than it needs.</summary>
    public const long ThoroughBudget = 600;

    private const int MostRestarts = 16;

    /// <summary>After this many restarts in a row that find nothing new, the rest is put down to curvature.</summary>
    private const int MostFruitless = 3;

    private const int FullWave = 100;

    private readonly int waveSize = (int)Math.Clamp(problem.Budget * FullWave / ThoroughBudget, 10, FullWave);
    private readonly DesignPointSet found = new();
    private readonly List<Trial> probes = [];

    /// <summary>The failures that the restarts met on their way.</summary>
    private readonly List<Trial> met = [];

    protected override IEnumerable<IEnumerable<Trial[]>> Stages()
    {
        var plain = new PlainSampling(NewStream(), Problem.Cov, waveSize);
        var origin = new Trial(Geometry.Origin(Problem.Discrete.Length));
        yield return
        [
            [origin],
        ];

        if (origin.Failed)
        {
            found.Add(new DesignPoint(origin.Point, Converged: true));
            yield return found.Record(Left);
            yield return plain.UntilPrecise(Left);
            yield break;
        }

        var search = new DesignPointSearch(origin, Problem.Discrete, []);
        yield return search.Run().Within(Left * 2 / 3);

        found.Add(search.Result);
        yield return Probe(NewStream()).Within(Left / 2);

        var starts = new List<Trial>();
        var fruitless = 0;
        while (
            fruitless < MostFruitless
            && starts.Count < MostRestarts
            && !found.IsFull
            && LeastExplained(starts) is { } start
        )
        {
            starts.Add(start);
            search = new DesignPointSearch(start, Problem.Discrete, found.All);
            yield return search.Run().Within(Left / 3);

            met.AddRange(search.Failures);
            fruitless = found.Add(search.Result) ? 0 : fruitless + 1;
        }

        if (found.All.Count == 0)
        {
            // This algorithm is for slow models, so the whole budget is not spent on a bound.
            yield return plain.Survey(Left);
            yield break;
        }

        yield return found.Record(Left);

        var sampling = new ImportanceSampling(NewStream(), Problem.Cov, AroundDesignPoints(), new Mixture());
        if (found.Relevant.Exists(point => !point.Converged))
        {
            yield return sampling.Rehearse(waveSize, Left / 2);
        }

        yield return sampling.Estimate(leastCases: 2 * waveSize, leastWave: waveSize / 2, Left);
    }

    /// <summary>
    /// With a scatter of β / 1.3, one case in ten passes any flat boundary at the distance β, in whatever direction and
    /// with however many inputs.
    /// </summary>
    private IEnumerable<Trial[]> Probe(NormalStream random)
    {
        var scatters = found.Relevant is [var nearest, ..]
            ? [Math.Max(1.3, nearest.Distance / 1.3)]
            : WideSearch.Scatters;
        foreach (var scatter in scatters)
        {
            var wave = random.Widened(waveSize, scatter);
            yield return wave;

            probes.AddRange(wave.Where(trial => trial.Failed));
            if (probes.Count >= waveSize / 10)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// Of the failures on the safe side of every design point's tangent plane, the one whose direction is least like
    /// those tried. Null where there is none.
    /// </summary>
    private Trial? LeastExplained(List<Trial> starts)
    {
        const double allowedCurvature = 0.3;
        var tried = found.All.Select(known => known.Point).Concat(starts.Select(start => start.Point)).ToList();
        return probes
            .Except(starts)
            .Where(probe =>
                found.All.All(known => probe.Point * known.Point.Direction() < known.Distance - allowedCurvature)
            )
            .MinBy(probe => tried.Count == 0 ? probe.Distance : tried.Max(probe.Point.CosineTo));
    }

    /// <summary>
    /// Each point gets its first-order share of the probability, and a little besides. Likely failures that were met
    /// away from the points show where the boundary curves toward the origin, and get a share too.
    /// </summary>
    private Mixture AroundDesignPoints()
    {
        var points = found.Relevant;
        double Probability(DesignPoint point) => Normal.CDF(0, 1, -point.Distance);
        var besides = 0.1 * points.Average(Probability) + double.Epsilon;
        var around = new Mixture(points.Select(point => (Probability(point) + besides, Gaussian.Broad(point.Point))));
        var aside = met.Where(trial =>
            trial.Distance < points[0].Distance + 1.5 && points.All(point => (point.Point - trial.Point).Length() > 1.5)
        );
        return Mixture.Blend(
            (0.85, around),
            (0.15, new Mixture(aside.Select(trial => (1.0, new Gaussian(trial.Point)))))
        );
    }
}

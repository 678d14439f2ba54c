using ImpactGrid.Studies.Reliability.DesignPoints;
using ImpactGrid.Studies.Reliability.Exploring;
using ImpactGrid.Studies.Reliability.Sampling;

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

    private const int FullWave = 100;

    private readonly int waveSize = (int)Math.Clamp(problem.Budget * FullWave / ThoroughBudget, 10, FullWave);
    private readonly DesignPointSet found = new();
    private readonly List<Trial> probes = [];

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

        var restarts = new Restarts(Problem.Discrete, found);
        yield return restarts.Run(probes.FindAll(probe => probe.Failed), Left * 2 / 3);

        if (found.All.Count == 0)
        {
            // This algorithm is for slow models, so the whole budget is not spent on a bound.
            yield return plain.Survey(Left);
            yield break;
        }

        yield return found.Record(Left);

        var (first, random) = (AroundDesignPoints(restarts.Passed), NewStream());
        var wide = new WideSearch(NewStream(), 2 * waveSize);
        yield return wide.Drift(probes.FindAll(probe => probe.Outcome == Outcome.Undecided)).Within(Left / 4);

        var sampling = new ImportanceSampling(random, Problem.Cov, first, wide.AroundUndecided(first.Distance));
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

            probes.AddRange(wave);
            if (probes.Count(probe => probe.Failed) >= waveSize / 10)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// Where the restarts passed near the origin but away from the design points, the boundary curves inward. Those
    /// places get a share of the cases too.
    /// </summary>
    private Mixture AroundDesignPoints(List<Trial> passed)
    {
        var points = found.Relevant;
        var aside = passed.Where(trial =>
            trial.Distance < points[0].Distance + 1.5 && points.All(point => (point.Point - trial.Point).Length() > 1.5)
        );
        var curves = new Mixture(aside.Select(trial => (1.0, new Gaussian(trial.Point))));
        return Mixture.Blend((0.85, DesignPoint.MixtureAround(points)), (0.15, curves));
    }
}

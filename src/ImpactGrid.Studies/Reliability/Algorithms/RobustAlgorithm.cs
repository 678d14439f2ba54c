using ImpactGrid.Studies.Reliability.DesignPoints;
using ImpactGrid.Studies.Reliability.Exploring;
using ImpactGrid.Studies.Reliability.Sampling;

namespace ImpactGrid.Studies.Reliability.Algorithms;

/// <summary>
/// Starts with a plain sample, and keeps to that where failure is common. Otherwise two searches with different blind
/// spots look for the failure regions, and importance sampling measures them. The ways to fail that the reader sees
/// are found last, from the weighted sample.
/// </summary>
internal sealed class RobustAlgorithm(ReliabilityProblem problem) : ReliabilityAlgorithm(problem)
{
    /// <summary>Below this budget the searches take fewer cases than they need.</summary>
    public const long ThoroughBudget = 10_000;

    private const int FullPopulation = 500;

    /// <summary>
    /// With more inputs, the scatter of those that do not matter blurs the regions among the searches' failures. Design
    /// points, where there are slopes to find them by, then show the regions sharply.
    /// </summary>
    private const int FewInputs = 6;

    /// <summary>The cases of the first sample. The sizes of all stages follow from it.</summary>
    private readonly int population = (int)
        Math.Clamp(problem.Budget * FullPopulation / ThoroughBudget, 20, FullPopulation);

    /// <summary>Kept back for the design points: enough for about ten iterations in each of three regions.</summary>
    private readonly long reserve = Math.Min(problem.Budget / 20, 30 * (problem.Discrete.Length + 3));

    protected override IEnumerable<IEnumerable<Trial[]>> Stages()
    {
        var plain = new PlainSampling(NewStream(), Problem.Cov, population);
        yield return plain.Survey(Left);

        if (plain.Undecided == plain.Tally.Cases)
        {
            // A model that solves nothing would only do the same with the rest of the budget.
            yield break;
        }

        if (IsCommon(plain.Tally))
        {
            yield return plain.UntilPrecise(Left - reserve);
            yield return Describe(Regions.Of(plain.Failures));
            yield break;
        }

        var (subset, wide) = (new SubsetSimulation(NewStream()), new WideSearch(NewStream(), population));
        yield return Waves.Together(subset.Run(plain.FirstWave), wide.Run(plain.FirstWave)).Within(Left * 2 / 3);

        if (plain.Failures.Count + subset.Failures.Count == 0 && !wide.Found(Outcome.Failed).Any())
        {
            // Only a plain sample can bound a probability without knowing where failure lies.
            yield return plain.UntilFailure(Left);
            yield return wide.Drift(plain.Failures).Within(Left / 2);
        }

        List<Cluster> descended = Regions.Of(plain.Failures.Union(subset.Failures)),
            drifted = Regions.Of(wide.Found(Outcome.Failed));
        var sharp = new DesignPointSet();
        if (Problem.Discrete.Length > FewInputs)
        {
            List<Trial> failures =
            [
                .. descended.Concat(drifted).SelectMany(region => region.Members, (_, each) => each.Trial),
            ];
            yield return new Restarts(Problem.Discrete, sharp).Run(failures, Math.Min(Left / 4, 2 * reserve));
        }

        var aroundPoints = DesignPoint.MixtureAround(sharp.Relevant.FindAll(point => point.Converged));
        var first = Mixture.Blend((1, Regions.Fit(descended)), (1, Regions.Fit(drifted)), (2, aroundPoints));
        if (first.IsEmpty)
        {
            yield break;
        }

        var sampling = new ImportanceSampling(NewStream(), Problem.Cov, first, wide.AroundUndecided(first.Distance));
        yield return sampling.Rehearse(population, Left / 2);
        yield return sampling.Estimate(leastCases: 2 * population, leastWave: population, Left - reserve);
        yield return Describe(sampling.Regions.Count > 0 ? sampling.Regions : [.. descended, .. drifted]);
    }

    /// <summary>Whether a plain sample would finish in about the cases that the searches alone would take.</summary>
    private bool IsCommon(WeightedTally sample) =>
        sample.Probability >= 0.2 || sample.Cases * Math.Pow(sample.Cov / Problem.Cov, 2) <= 6 * population;

    private IEnumerable<Trial[]> Describe(List<Cluster> regions)
    {
        var found = new DesignPointSet();
        var allowance = Math.Min(Left - 1, Math.Max(reserve, (Problem.Budget - Left) / 4));
        foreach (var wave in FindDesignPoints(regions, found).Within(allowance))
        {
            yield return wave;
        }

        if (found.All.Count == 0 && regions.Count > 0)
        {
            found.Add(new DesignPoint(NearestOf(regions[0]).Point, Converged: false));
        }

        foreach (var wave in found.Record(Left))
        {
            yield return wave;
        }
    }

    private IEnumerable<Trial[]> FindDesignPoints(List<Cluster> regions, DesignPointSet found)
    {
        var total = regions.Sum(region => region.Weight);
        var likely = regions.FindAll(region => region.Weight >= 0.02 * total);
        var origin = new Trial(Geometry.Origin(Problem.Discrete.Length));
        var centers = likely.ConvertAll(region => new Trial(Regions.Denoised(region)));
        yield return [origin, .. centers];

        if (origin.Failed)
        {
            found.Add(new DesignPoint(origin.Point, Converged: true));
            yield break;
        }

        foreach (var (region, center) in likely.Zip(centers))
        {
            foreach (var wave in FindDesignPoint(center, NearestOf(region), found))
            {
                yield return wave;
            }
        }
    }

    /// <summary>
    /// A search from the center can end without a failure, where the region curves around the origin. It can also miss
    /// one that the sample holds, since slopes do not show an input that acts in steps. Then that one starts another.
    /// </summary>
    private IEnumerable<Trial[]> FindDesignPoint(Trial center, Trial nearest, DesignPointSet found)
    {
        DesignPoint? best = null;
        foreach (var start in new[] { center, nearest })
        {
            var search = new DesignPointSearch(start, Problem.Discrete, found.All);
            foreach (var wave in search.Run(keepsLevels: start == nearest))
            {
                yield return wave;
            }

            best = search.Result;
            if (best?.Standing <= nearest.Distance)
            {
                break;
            }
        }

        found.Add(best?.Standing <= nearest.Distance ? best : new DesignPoint(nearest.Point, Converged: false));
    }

    private static Trial NearestOf(Cluster region) => region.Members.MinBy(member => member.Trial.Distance).Trial;
}

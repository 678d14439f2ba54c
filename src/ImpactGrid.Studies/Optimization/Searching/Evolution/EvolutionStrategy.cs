using ImpactGrid.Studies.Optimization.Searching.Descent;
using ImpactGrid.Studies.Optimization.Searching.Surrogate;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Evolution;

/// <summary>
/// For large budgets. A Latin hypercube starts it and differential evolution explores. Then the leaders are refined,
/// by whichever local methods suit the variables, while evolution fills up each generation.
/// </summary>
internal sealed class EvolutionStrategy : IStrategy
{
    private const double ExploringShare = 0.3;

    /// <summary>
    /// The share of the budget that refining may take without any real gain, before a small space is left.
    /// </summary>
    private const double IdleShare = 0.25;
    private const double RealGain = 1e-4;
    private const int NearSwaps = 6,
        MostModeledDesigns = 240;

    private readonly SearchSpace space;
    private readonly Archive archive;
    private readonly int width;
    private readonly int batch;
    private readonly SpreadDesigns spread;
    private readonly Leaders leaders;
    private readonly DifferentialEvolution evolution;
    private readonly PatternSearch pattern;
    private readonly Multistart descents;
    private readonly SurrogateStrategy surrogate;
    private readonly bool mayStopEarly;
    private int seen;
    private int seenAtLastGain;
    private double costAtLastGain = double.PositiveInfinity;
    private bool refining;

    /// <param name="batch">The designs of a wave, where the study sets it. A generation is then whole waves.</param>
    /// <param name="spendsAll">Whether it goes on to the end of the budget even when nothing is left to find.</param>
    public EvolutionStrategy(SearchSpace space, Archive archive, RandomStream random, int? batch, bool spendsAll)
    {
        (this.space, this.archive, this.batch) = (space, archive, batch ?? 1);
        width = WaveSize.RoundUp(UsualWidth(archive.Limit, space.Continuous.Length), this.batch);

        // With one list and one range the scouts soon cover the leading families closely. Larger spaces are never
        // covered, so there every design may still find something.
        mayStopEarly = !spendsAll && space.Continuous.Length == 1 && space.Listed.Length <= 1;
        spread = new SpreadDesigns(space, archive, random);
        leaders = new Leaders(space.Variables);
        evolution = new DifferentialEvolution(space.Variables, width, random);
        pattern = new PatternSearch(space, leaders, archive, random);
        descents = new Multistart(space, archive);
        surrogate = new SurrogateStrategy(space, archive, random, this.batch);
    }

    /// <summary>
    /// A generation costs a commit and a round trip to the workers, so a larger budget makes them wider as well as
    /// more. A descent takes one step in each, so several continuous variables need more and narrower ones.
    /// </summary>
    public static int UsualWidth(int budget, int continuousVariables) =>
        Math.Clamp(
            (int)((continuousVariables > 1 ? 0.75 : 1.2) * Math.Sqrt(budget)),
            Math.Min(6 + continuousVariables, 400),
            400
        );

    public void Propose()
    {
        if (archive.Scored == 0)
        {
            // Wide enough to meet every pipe of a catalog once, if that takes no more than a tenth of the budget.
            var levels = space.Listed.Select(index => space.Variables[index].Levels!.Value).DefaultIfEmpty().Max();
            var count = Math.Max(width, (int)Math.Min(levels, archive.Limit / 10));
            count = Math.Min(archive.Limit, WaveSize.RoundUp(count + archive.Pending, batch)) - archive.Pending;
            spread.AddHypercube(count, (variable, share) => variable.ValueAt(share));
            return;
        }

        Learn(archive.ScoredFrom(seen));
        if (mayStopEarly && seen - seenAtLastGain >= IdleShare * archive.Limit)
        {
            return;
        }

        // Several lists have too many combinations to scout, and a saving in one must often be paid for in another.
        if (space.Listed.Length > 1 && !leaders.IsTradeOff)
        {
            var generations = Math.Max(1, archive.Limit / width);
            surrogate.AddModeled(Math.Clamp(MostModeledDesigns / generations, 1, width / 2));
        }

        if (archive.Scored >= ExploringShare * archive.Limit)
        {
            Refine();
        }

        var full = Math.Max(width, WaveSize.RoundUp(archive.Pending, batch));
        evolution.Breed(full - archive.Pending, archive);
        while (archive.Pending < full && spread.AddRandom() is not null) { }
    }

    private void Learn(List<Candidate> solved)
    {
        leaders.Add(solved);
        if (seen == 0 || leaders.IsTradeOff)
        {
            evolution.Select(solved);
        }
        else
        {
            // The refined designs crowd around a few leaders, and would take the whole population.
            evolution.Select(refining ? [leaders.Best] : []);
        }

        seen += solved.Count;
        var best = leaders.Best.Score;
        var isSettled =
            refining
            && best is { IsFeasible: true, Costs: [var cost] }
            && cost + RealGain * Math.Abs(cost) > costAtLastGain;
        if (!isSettled)
        {
            (seenAtLastGain, costAtLastGain) = (seen, best.IsFeasible ? best.Costs[0] : double.PositiveInfinity);
        }
    }

    private void Refine()
    {
        pattern.SwapListed(refining || leaders.IsTradeOff ? NearSwaps : archive.Limit / 10);
        var patternShare = width / 2;

        // Along a single variable there is no constraint to follow, and polling both ways does as well.
        if (space.Continuous.Length > 1 && leaders.Best.Score.Costs.Length == 1)
        {
            descents.Propose(width * 2 / 3, leaders.Ranked());
            patternShare = space.Listed.Length > 0 ? width / 8 : 1;
        }

        pattern.Poll(patternShare);
        pattern.Scout(leaders.IsTradeOff ? 0 : patternShare);
        refining = true;
    }
}

using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching.Evolution;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// For small budgets: it models each objective and constraint, and solves only the designs that the models expect most
/// of (Jones, Schonlau and Welch, 1998). For a front, each design aims at the gap beside one of its members.
/// </summary>
/// <param name="batch">The designs of a wave.</param>
internal sealed class SurrogateStrategy(SearchSpace space, Archive archive, RandomStream random, int batch) : IStrategy
{
    private const int MostLeaders = 12;
    private const double SmallGain = 0.02;

    /// <summary>
    /// In this last share of the budget, a stalled search gives every other design to the runners-up.
    /// </summary>
    private const double RunnersUpShare = 0.25;

    /// <summary>
    /// The models grow with each design of a wave. The rest of a wider wave is drawn around the leaders.
    /// </summary>
    private const int MostModeled = 128;

    private readonly SpreadDesigns spread = new(space, archive, random);
    private readonly AcquisitionSearch search = new(space, archive, random);
    private readonly Dictionary<int, ResponseModel> costModels = [];
    private readonly Dictionary<int, ResponseModel> shortfallModels = [];
    private readonly ResponseModel unsolvedModel = new(Warp.ForShortfalls);

    /// <summary>
    /// About forty waves. A design learns nothing from the others of its wave, so narrow ones do best.
    /// </summary>
    public static int UsualBatch(int budget) => Math.Max(1, budget / 40);

    public void Propose()
    {
        var missing = Math.Min(2 * space.FeatureCount + 4, (archive.Limit + 2) / 3) - archive.Scored;
        if (missing > 0)
        {
            // Starting designs are near one optimum, so they do not count as exploring.
            var count = WaveSize.RoundUp(missing + archive.Pending, batch) - archive.Pending;
            spread.AddHypercube(count, (variable, share) => variable.AtCoordinate(share));
        }
        else
        {
            AddModeled(batch);
        }
    }

    /// <summary>Adds this many designs, after those that are pending already.</summary>
    public void AddModeled(int count)
    {
        var designs = archive.ScoredFrom(0);
        var front = archive.Front();
        List<Candidate> leaders =
        [
            .. front.Members.Count > 1
                ? ParetoOrder.ByCrowdingDistance(front.Members)
                : designs.OrderBy(design => design.Score, Score.Order).Take(MostLeaders),
        ];
        var training = TrainingSet.Of(designs, leaders, space);
        var models = Fit(training, Math.Min(count, MostModeled));
        var incumbents = front.IsFeasible ? front.Members.Select(models.CostsToBeat).ToList() : [];
        var bisections = new Queue<double[]>(IsStalled(front) ? Bisections(training, models, front.Members[0]) : []);
        var isLate = archive.Scored >= (1 - RunnersUpShare) * archive.Limit;
        var rivals = isLate && IsStalled(front) && !models.IsEmpty ? new RivalFamilies(space, designs) : null;
        for (var turn = 0; turn < count && !archive.IsSpent; turn++)
        {
            double[]? values;
            if (archive.Designs.Count % 2 == 0 && bisections.Count > 0)
            {
                values = bisections.Dequeue();
            }
            else if (
                archive.Designs.Count % 2 == 1
                && rivals?.For(archive.Designs.Count / 2) is var (rival, isEligible)
            )
            {
                values = search.Best(Aim(models, [models.CostsToBeat(rival)]).WorthOf, leaders, isEligible);
            }
            else if (turn < MostModeled && !models.IsEmpty)
            {
                values = search.Best(Aim(models, incumbents).WorthOf, leaders);
            }
            else
            {
                values = space.Perturbed(random.Pick(leaders).Values, Math.Pow(0.01, random.Uniform()), random);
            }

            var added = (values is null ? null : archive.Add(values)) ?? spread.AddRandom();
            if (added is null)
            {
                return;
            }

            if (turn < MostModeled && models.Believe(space.FeaturesOf(added.Values)) is { } costs)
            {
                incumbents.Add(costs);
            }
        }
    }

    /// <summary>Whether the models have led to no real gain for a while, which is what a jump does to them.</summary>
    private bool IsStalled(Front<Candidate> front)
    {
        if (!front.IsFeasible || front.Members[0].Score.Costs is not [var cost])
        {
            return false;
        }

        var earlier = archive.Designs.Take(archive.Scored - 2 * space.FeatureCount);
        return earlier.Any(design =>
            design.Score.IsFeasible && design.Score.Costs[0] < cost + SmallGain * Math.Abs(cost)
        );
    }

    /// <summary>Only those that would beat the best design if they held.</summary>
    private IEnumerable<double[]> Bisections(List<Candidate> designs, WaveModels models, Candidate best)
    {
        if (models.Costs[0] is not { } cost)
        {
            return [];
        }

        // The model need not pass through the best design, so its prediction there is what the others must beat.
        double Predicted(double[] values) => cost.Process.Predict(space.FeaturesOf(values)).Mean;
        var toBeat = Predicted(best.Values) + models.CostsToBeat(best)[0] - cost.Warp.Apply(best.Score.Costs[0]);
        return JumpBisection
            .Midpoints(designs, space)
            .Where(values => archive.Find(values) is null && space.Admits(values) && Predicted(values) < toBeat);
    }

    /// <summary>
    /// One objective is to improve, while each other stays under a level. The levels lie between those of a member of
    /// the front and its next better rival, or beyond the front's end.
    /// </summary>
    private Acquisition Aim(WaveModels models, List<double[]> incumbents)
    {
        var modeled = Enumerable.Range(0, models.Costs.Length).Where(index => models.Costs[index] is not null).ToList();
        if (incumbents.Count == 0 || modeled.Count == 0)
        {
            return new Acquisition(null, models.Ceilings, models.Solvable);
        }

        var objective = random.Pick(modeled);
        var (ceilings, rivals) = (models.Ceilings.ToList(), incumbents);
        foreach (var other in modeled.Where(other => other != objective))
        {
            var (least, most) = (rivals.Min(costs => costs[other]), rivals.Max(costs => costs[other]));
            var share = 1.25 * random.Uniform();
            if (share < 1 && most > least)
            {
                var level = double.Lerp(least, most, share);
                ceilings.Add(new Ceiling(models.Costs[other]!.Process, level));
                rivals = rivals.FindAll(costs => costs[other] <= level);
            }
        }

        var toBeat = rivals.Min(costs => costs[objective]);
        return new Acquisition(new Ceiling(models.Costs[objective]!.Process, toBeat), ceilings, models.Solvable);
    }

    private WaveModels Fit(List<Candidate> designs, int room)
    {
        var points = designs.ConvertAll(design => space.FeaturesOf(design.Values));
        FittedResponse? Fitted(ResponseModel model, Func<Score, double> response) =>
            model.Fit(points, [.. designs.Select(design => response(design.Score))], archive.Scored, room);

        var sample = designs[0].Score;
        var costs = new FittedResponse?[sample.Costs.Length];
        for (var objective = 0; objective < costs.Length; objective++)
        {
            costModels.TryAdd(objective, new ResponseModel(Warp.ForCosts));
            costs[objective] = Fitted(costModels[objective], score =>
                double.IsFinite(score.Costs[objective]) ? score.Costs[objective] : double.NaN
            );
        }

        List<FittedResponse?> shortfalls =
        [
            Fitted(unsolvedModel, score => score.IsSolved ? double.NegativeInfinity : double.PositiveInfinity),
        ];
        foreach (var constraint in Enumerable.Range(0, sample.Margins.Length).Where(each => !space.Ensures(each)))
        {
            shortfallModels.TryAdd(constraint, new ResponseModel(Warp.ForShortfalls));
            shortfalls.Add(Fitted(shortfallModels[constraint], score => -score.Margins[constraint]));
        }

        var bySolved = designs.Zip(points).ToLookup(each => each.First.Score.IsSolved, each => each.Second);
        var solvable = new SolvableRegion([.. bySolved[true]], [.. bySolved[false]]);
        return new WaveModels(costs, [.. shortfalls.OfType<FittedResponse>()], solvable);
    }
}

using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// The search for one optimum. Where the budget allows, the first generation is every design. Otherwise it is a Latin
/// hypercube, evolution follows, and in the rest of the budget the leaders are refined while evolution fills up each
/// generation.
/// </summary>
internal sealed class GroupSearch
{
    private const double EvolutionShare = 0.3;
    private const int NearSwaps = 6;

    private readonly IReadOnlyList<Variable> variables;
    private readonly Goal goal;
    private readonly Dice dice;
    private readonly int width;
    private readonly Proposals proposals;
    private readonly Leaders leaders;
    private readonly DifferentialEvolution evolution;
    private readonly PatternSearch pattern;
    private List<Candidate> last = [];
    private bool started,
        refining;

    public GroupSearch(IReadOnlyList<Variable> variables, Goal goal, IEnumerable<double[]> starts, Dice dice)
    {
        (this.variables, this.goal, this.dice) = (variables, goal, dice);

        // A generation costs a commit and a round trip to the workers, so a larger budget makes them wider as well as
        // more.
        width = Math.Clamp((int)(1.2 * Math.Sqrt(goal.Budget)), 6, 400);
        proposals = new Proposals(variables, goal.Budget);
        leaders = new Leaders(variables);
        evolution = new DifferentialEvolution(variables, width, dice);
        pattern = new PatternSearch(variables, leaders, proposals, dice);
        foreach (var start in starts)
        {
            proposals.Add(start);
        }
    }

    /// <summary>
    /// The next designs; none when the search is over. Those of the last call must have their scores.
    /// </summary>
    public List<Candidate> Next()
    {
        if (!started)
        {
            started = true;
            Begin();
        }
        else if (last.Count > 0 && goal.Size is null && !proposals.IsSpent)
        {
            Advance();
        }

        return last = proposals.Take();
    }

    private void Begin()
    {
        if (goal.Size is { } size)
        {
            for (var design = 0; design < size; design++)
            {
                proposals.Add(LevelsOf(design));
            }

            return;
        }

        // Wide enough to meet every pipe of a catalog once, if that takes no more than a tenth of the budget.
        var levels = variables.Max(variable => variable.Kind == VariableKind.Gradual ? 0 : variable.Levels ?? 0);
        var count = (int)Math.Min(goal.Budget, Math.Max(width, Math.Min(levels, goal.Budget / 10)));
        var strata = variables.Select(_ => new KeyedPermutation(count, dice.Stream())).ToArray();
        for (var design = 0; design < count; design++)
        {
            proposals.AddAt(index => (strata[index][design] + dice.Uniform()) / count);
        }
    }

    private void Advance()
    {
        var isFirst = proposals.Spent == last.Count;
        leaders.Add(last);
        evolution.Select(
            isFirst || leaders.IsTradeOff ? last
            : refining ? [leaders.Best]
            : []
        );
        if (proposals.Spent >= EvolutionShare * goal.Budget)
        {
            pattern.SwapListed(refining || leaders.IsTradeOff ? NearSwaps : goal.Budget / 10);
            pattern.Poll(width / 2);
            pattern.Scout(leaders.IsTradeOff ? 0 : width / 2);
            refining = true;
        }

        evolution.Breed(width - proposals.Count, proposals);
    }

    /// <summary>In the order of a grid, where the last variable changes fastest.</summary>
    private double[] LevelsOf(long design)
    {
        var values = new double[variables.Count];
        for (var index = values.Length - 1; index >= 0; index--)
        {
            var levels = variables[index].Levels!.Value;
            (design, var level) = Math.DivRem(design, levels);
            values[index] = variables[index].ValueAt((level + 0.5) / levels);
        }

        return values;
    }
}

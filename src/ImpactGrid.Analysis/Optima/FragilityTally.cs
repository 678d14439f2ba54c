using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <summary>Remembers how each design of a group fared, so as to look up the nudges of whichever proves best.</summary>
internal sealed class FragilityTally(Goal goal)
{
    /// <summary>By a hash of the variables, since a run can hold millions of designs.</summary>
    private readonly Dictionary<long, (bool IsFeasible, bool IsSolved, ulong Broken)> outcomes = [];

    public void Add(IReadOnlyList<ColumnValue> variables, Score score) =>
        outcomes[HashOf(variables)] = (score.IsFeasible, score.IsSolved, score.Broken);

    /// <param name="budgetLeft">
    /// How many more designs the group could have tried; negative while it is unfinished.
    /// </param>
    public List<NudgeResult> NudgesOf(IReadOnlyList<ColumnValue> best, long budgetLeft)
    {
        var nudges = Nudges.Of(goal, [.. best.Select(cell => cell.Number)]).ToList();
        var hashes = nudges.ConvertAll(nudge =>
            HashOf([
                .. best.Select((cell, index) => index == nudge.Variable ? cell with { Number = nudge.Value } : cell),
            ])
        );

        // Where the budget has room for all the nudges, the search leaves out only those that a condition on the inputs
        // rules out.
        var missingAreRuledOut = hashes.Count(hash => !outcomes.ContainsKey(hash)) <= budgetLeft;
        return [.. nudges.Zip(hashes, (nudge, hash) => ResultOf(nudge, hash, missingAreRuledOut))];
    }

    private static long HashOf(IReadOnlyList<ColumnValue> variables)
    {
        var hash = 0L;
        foreach (var cell in variables)
        {
            var bits = cell.Text?.GetHashCode(StringComparison.Ordinal)
                ?? BitConverter.DoubleToInt64Bits(cell.Number + 0.0);
            hash = (long)new CounterRandom(hash).Bits(bits);
        }

        return hash;
    }

    private NudgeResult ResultOf(Nudge nudge, long hash, bool missingAreRuledOut)
    {
        var result = new NudgeResult(goal.Variables[nudge.Variable].Column, nudge.Direction, nudge.Value, null, []);
        if (outcomes.TryGetValue(hash, out var outcome))
        {
            var names = goal.Constraints.Select(constraint => constraint.Text).Append(FoundDesign.AvoidKey);
            string[] broken =
            [
                .. names.Where((_, bit) => bit < Score.MostConstraints && (outcome.Broken >> bit & 1) != 0),
            ];
            return result with { Holds = outcome.IsFeasible, Breaks = outcome.IsSolved ? broken : [] };
        }

        string[] onInputs = [.. goal.Constraints.Where(each => each.InputsOnly).Select(each => each.Text)];
        return missingAreRuledOut && onInputs.Length > 0
            ? result with
            {
                Holds = false,
                Breaks = onInputs.Length == 1 ? onInputs : ["a condition on the inputs"],
            }
            : result;
    }
}

using ImpactGrid.Analysis.Results;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>
/// How often a study's failure condition is met, in words that claim no more than its design can show.
/// </summary>
internal static class FailureText
{
    /// <param name="cases">Those of the run or the group, of which the estimate may have seen only some.</param>
    public static IEnumerable<string> Of(FailureEstimate failure, CaseCounts cases)
    {
        if (failure.Cases == 0)
        {
            yield break;
        }

        var decided = failure.Cases - failure.Undecided;
        if (decided == 0)
        {
            yield return $"Failure ({failure.Condition}) could not be judged in any case.";
            yield break;
        }

        var someOnly = failure.IsProbability ? "independent case" : "examined case";
        var noun = failure.Cases == cases.Stored - cases.Skipped ? "case" : someOnly;
        var seen = $"{failure.Failures:N0} of {Count(decided, noun)}";
        yield return failure.IsProbability
            ? Probability(failure, seen)
            : $"Failure ({failure.Condition}) occurs in {seen} ({Percent(failure.Share)}). "
                + "That is a share of the chosen cases, not a probability.";
        if (failure.Undecided > 0)
        {
            var (low, high) = failure.Bounds;
            var bounds = failure.IsProbability
                ? $"the estimate lies between {Number(low, 3)} and {Number(high, 3)}, and the interval allows for both"
                : $"the share lies between {Percent(low)} and {Percent(high)}";
            yield return $"Another {Count(failure.Undecided, "case")} could not be solved or had no value to judge. "
                + $"Counted as safe or as failures, {bounds}.";
        }
    }

    private static string Probability(FailureEstimate failure, string seen)
    {
        var subject = $"The probability of failure ({failure.Condition}) is";
        var (p, beta) = (failure.Probability, failure.Beta);
        if (failure.Failures == 0)
        {
            return $"{subject} below {Number(p.High, 3)} with 95% confidence{Index("above ", beta.Low)}: "
                + $"failure occurs in {seen}.";
        }

        if (p.Value == 1)
        {
            return $"{subject} above {Number(p.Low, 6)} with 95% confidence{Index("below ", beta.High)}: "
                + $"failure occurs in {seen}.";
        }

        return $"{subject} {Number(p.Value, 3)} (95% interval {Number(p.Low, 3)} to {Number(p.High, 3)}; {seen})"
            + $"{Index("", beta.Value)}.";
    }

    private static string Index(string relation, double beta) =>
        double.IsNaN(beta) ? "" : $", and the reliability index is {relation}{beta:F2}";
}

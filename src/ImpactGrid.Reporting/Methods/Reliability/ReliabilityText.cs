using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Markup;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Methods.Reliability;

/// <summary>A reliability run's results in sentences.</summary>
internal static class ReliabilityText
{
    /// <summary>A sentence names only the inputs and the ways to fail that have at least this share.</summary>
    private const double WorthNaming = 0.05;

    private const int MostNamed = 5;

    public static string Probability(ReliabilityEstimate estimate, CaseCounts cases)
    {
        var (subject, p) = ($"The probability of failure ({estimate.Condition})", estimate.Probability);
        if (!p.IsDefined)
        {
            var seen = estimate.MetFailure
                ? "Only cases that searched for failure have failed"
                : $"None of {Count(cases.Stored - cases.Unsolved, "solved case")} failed";
            var firstOrder = double.IsNaN(estimate.FirstOrder)
                ? ""
                : $" First-order theory alone gives {Number(estimate.FirstOrder, 2)}, with no error bound.";
            var bound = p.High < 1 ? $"is below {Number(p.High, 3)} with 95% confidence" : "is not known";
            return $"{subject} {bound}. {seen}.{firstOrder}";
        }

        if (p.Value == 1)
        {
            return $"{subject} is above {Number(p.Low, 4)} with 95% confidence, from {Count(cases.Stored, "case")}.";
        }

        var verb =
            !estimate.Trusted ? "may be"
            : estimate.Converged ? "is"
            : "is roughly";
        return $"{subject} {verb} {Number(p.Value, 3)} (95% interval {Number(p.Low, 3)} to {Number(p.High, 3)}; "
            + $"coefficient of variation {Number(estimate.Cov, 2)} from {Count(cases.Stored, "case")}), "
            + $"and the reliability index {verb} {estimate.Beta.Value:F2}.";
    }

    public static IEnumerable<string> WayToFail(RunAnalysis analysis)
    {
        if (analysis.Failure is not ReliabilityEstimate { WaysToFail: [var way, ..] } estimate)
        {
            yield break;
        }

        if (way.Beta == 0)
        {
            yield return "The case with every input at its median fails.";
            yield break;
        }

        var leading = estimate
            .Importances.Where((each, rank) => rank == 0 || each.Share >= WorthNaming)
            .Take(MostNamed)
            .ToList();
        var values = leading
            .Select(each => way.Inputs.First(input => input.Input == each.Input))
            .Select(input =>
                $"{input.Input} "
                + $"{input.Value.Text ?? analysis.Run.Layout.Find(input.Value.Column)!.Amount(input.Value.Number)}"
            );
        var others = estimate.WaysToFail.Skip(1).Where(other => other.Share >= WorthNaming).ToList();
        var rest =
            others.Count == 0
                ? ""
                : $" Another {Percent(Math.Round(others.Sum(other => other.Share), 2))} of the probability comes from "
                    + $"{Count(others.Count, "other way")}.";
        yield return $"Failure is driven by {List(leading.Select(each => $"{each.Input} ({each.Share * 100:F0}%)"))}.";
        var subject = way.IsDesignPoint ? "The most likely way to fail" : "The likeliest failure found";
        yield return $"{subject} has {List(values)} (case {way.CaseIndex}).{rest}";
    }

    public static IEnumerable<string> Cautions(ReliabilityEstimate estimate)
    {
        var warned = estimate.Warned.Where(each => each.Share >= WorthNaming);
        return
        [
            .. estimate.Shortfalls.Select(shortfall => Explain(shortfall, estimate)),
            .. warned.Select(each =>
                $"Cases with the warning {each.Warning} make {each.Share * 100:F0}% of the probability."
            ),
        ];
    }

    public static IEnumerable<string> Notes(RunAnalysis analysis)
    {
        yield return "The cases were chosen to find and measure failure, so they are not a sample, and the outputs get "
            + "no statistics. For those, run the study with latin-hypercube.";
        if (analysis.Cases.Unsolved > 0)
        {
            yield return $"{Count(analysis.Cases.Unsolved, "case")} could not be solved. The search tries very "
                + "unlikely inputs, so their number says little; the interval allows for their probability.";
        }
    }

    private static string Explain(Shortfall shortfall, ReliabilityEstimate estimate) =>
        shortfall switch
        {
            Shortfall.OutOfBudget when estimate.Failures == 0 =>
                "The budget ran out before the probability could be measured. Raise budget to measure it "
                    + "or to tighten the bound.",
            Shortfall.OutOfBudget =>
                $"The budget ran out before the coefficient of variation was down to {estimate.Goal.Cov}. "
                    + "Raise budget for a narrower interval.",
            Shortfall.Undecided =>
                "Some cases could not be solved or judged. Counted as safe or as failures, they put the probability "
                    + $"between {Number(estimate.Bounds.Low, 3)} and {Number(estimate.Bounds.High, 3)}, "
                    + "and the interval allows for both.",
            Shortfall.ThinSearch =>
                $"With a budget under {estimate.Goal.ThoroughBudget:N0} the search is thin, and may have missed "
                    + "a way to fail.",
            Shortfall.NoDesignPoint => Untrusted("a search for a design point did not converge"),
            Shortfall.NearerFailure => Untrusted("a case failed that is more likely than any design point"),
            Shortfall.FarFromFlat => Untrusted(
                $"the design points alone give {Number(estimate.FirstOrder, 2)}, so the boundary is far from flat"
            ),
            _ => Untrusted("there are so many ways to fail that some may have been missed"),
        };

    private static string Untrusted(string reason) =>
        $"This result cannot be trusted: {reason}. Run the study with algorithm: robust.";
}

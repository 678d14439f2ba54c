using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability;
using ImpactGrid.Studies.Reliability.Sampling;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>
/// Turns a group's evidence into its probability, and judges how far that can be trusted. The interval takes no credit
/// for the cases being evenly spread, so it errs on the wide side.
/// </summary>
internal sealed class ReliabilityEstimator(RunLayout layout, ReliabilityRecord record, bool isComplete)
{
    /// <summary>Where <c>form</c> found this many regions, it has most likely missed another.</summary>
    private const int ManyRegions = 5;

    /// <summary>The factor between the sampled and the first-order probability that curvature may explain.</summary>
    private const double MostCurvature = 3;

    /// <summary>How much nearer than a design point a failure may lie by the search's own error.</summary>
    private const double DistanceError = 0.2;

    private readonly FailureDirections directions = new(layout.Design);

    public ReliabilityEstimate Estimate(GroupEvidence group)
    {
        var weighted = group.Weighted.Failed;
        var isWeighted =
            weighted.EffectiveEvents >= WeightedTally.LeastEffectiveEvents
            || weighted.EffectiveEvents > group.Plain.Failed.Events;
        var sample = isWeighted ? group.Weighted : group.Plain;
        var (failed, either) = (sample.Failed, sample.FailedOrUndecided);
        var ways = FailureDirections.WithShares(group.WaysToFail, sample.Failures);
        var estimate = new ReliabilityEstimate(
            layout.Failure!.Text,
            failed.Cases,
            failed.Events,
            either.Events - failed.Events
        )
        {
            Probability = ProbabilityOf(sample, isWeighted ? IntervalOfWeighted(group) : IntervalOfPlain(sample)),
            WeightedBounds = (Math.Min(1, failed.Probability), Math.Min(1, either.Probability)),
            Cov = failed.Events == 0 ? double.NaN : failed.Cov,
            Goal = record,
            MetFailure = double.IsFinite(group.NearestFailure),
            WaysToFail = ways,
            Importances = directions.Importances(ways),
            FirstOrder = FirstOrderOf(group.WaysToFail),
            Warned = [.. WarnedShares(sample)],
        };
        Shortfall[] shortfalls = isComplete ? [.. Shortfalls(estimate, group, sample), .. Doubts(estimate, group)] : [];
        return estimate with
        {
            Shortfalls = shortfalls,
            Converged =
                isComplete
                && failed.Reaches(record.Cov)
                && shortfalls.All(shortfall => shortfall == Shortfall.ThinSearch),
        };
    }

    /// <summary>Among the decided cases, as a plain sample gives it. NaN where no case failed.</summary>
    private static Estimate ProbabilityOf(SampleEvidence sample, (double Low, double High) interval)
    {
        var (failed, either) = (sample.Failed.Probability, sample.FailedOrUndecided.Probability);
        if (sample.Failed.Events == 0)
        {
            return new Estimate(double.NaN, interval.Low, interval.High);
        }

        var decided = Math.Max(failed, 1 - (either - failed));
        var value = Math.Min(1, failed / decided);
        return new Estimate(value, Math.Min(value, interval.Low), Math.Max(value, interval.High));
    }

    private static (double Low, double High) IntervalOfPlain(SampleEvidence sample) =>
        sample.Failed.Cases == 0
            ? (0, 1)
            : (
                Confidence.LowestProbability(sample.Failed.Events, sample.Failed.Cases),
                Confidence.HighestProbability(sample.FailedOrUndecided.Events, sample.Failed.Cases)
            );

    /// <summary>
    /// The interval is symmetric in the logarithm, because a mean of weights is skewed upward. A few weights say too
    /// little about their own scatter, and then only the plain sample's bounds can be stood behind.
    /// </summary>
    private static (double Low, double High) IntervalOfWeighted(GroupEvidence group)
    {
        static double Factor(WeightedTally tally) =>
            Math.Exp(Confidence.Student((long)tally.DegreesOfFreedom + 1) * tally.Cov);

        var (failed, either) = (group.Weighted.Failed, group.Weighted.FailedOrUndecided);
        var plain = IntervalOfPlain(group.Plain);
        if (failed.EffectiveEvents < WeightedTally.LeastEffectiveEvents)
        {
            return plain;
        }

        var high =
            either.EffectiveEvents < WeightedTally.LeastEffectiveEvents
                ? Math.Min(Math.Max(plain.High, either.Probability), either.Probability * Factor(either))
                : either.Probability * Factor(either);
        return (failed.Probability / Factor(failed), Math.Min(1, Math.Max(high, failed.Probability * Factor(failed))));
    }

    /// <summary>NaN where the median itself fails, since its distance then says nothing of the boundary.</summary>
    private static double FirstOrderOf(List<WayToFail> ways) =>
        ways.Count > 0 && ways.TrueForAll(way => way is { IsDesignPoint: true, Beta: > 0 })
            ? Math.Min(1, ways.Sum(way => Normal.CDF(0, 1, -way.Beta)))
            : double.NaN;

    private IEnumerable<(string, double)> WarnedShares(SampleEvidence sample)
    {
        var total = sample.WeightByWarnings.Values.Sum();
        foreach (var warning in layout.Warnings)
        {
            var warned = sample.WeightByWarnings.Where(each => (each.Key & 1L << warning.Bit) != 0).ToList();
            if (warned.Count > 0)
            {
                yield return (warning.Name, warned.Sum(each => each.Value) / total);
            }
        }
    }

    private IEnumerable<Shortfall> Shortfalls(ReliabilityEstimate estimate, GroupEvidence group, SampleEvidence sample)
    {
        // Some of the budget is kept back for the design points, and they may not need it all.
        if (!sample.Failed.Reaches(record.Cov) && group.Stored >= 0.9 * record.Budget)
        {
            yield return Shortfall.OutOfBudget;
        }

        if (estimate.Bounds.High > (1 + record.Cov) * estimate.Bounds.Low)
        {
            yield return Shortfall.Undecided;
        }

        var searched = group.Weighted.Failed.Cases > 0;
        if (searched && record.Budget < record.ThoroughBudget)
        {
            yield return Shortfall.ThinSearch;
        }
    }

    /// <summary>
    /// <c>form</c> samples only around its design points, so its interval holds only if they account for failure.
    /// </summary>
    private IEnumerable<Shortfall> Doubts(ReliabilityEstimate estimate, GroupEvidence group)
    {
        var ways = group.WaysToFail;
        if (record.Algorithm != ReliabilityRecord.Form || ways is [{ Beta: 0 }])
        {
            yield break;
        }

        if (ways.Count == 0 || ways.Exists(way => !way.IsDesignPoint))
        {
            yield return Shortfall.NoDesignPoint;
        }
        else if (ways.Count >= ManyRegions)
        {
            yield return Shortfall.ManyRegions;
        }
        else if (group.NearestFailure < ways.Min(way => way.Beta) - DistanceError)
        {
            yield return Shortfall.NearerFailure;
        }
        else if (Math.Abs(Math.Log(estimate.Probability.Value / estimate.FirstOrder)) > Math.Log(MostCurvature))
        {
            yield return Shortfall.FarFromFlat;
        }
    }
}

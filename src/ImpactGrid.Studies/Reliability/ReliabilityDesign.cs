using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability.Algorithms;

namespace ImpactGrid.Studies.Reliability;

/// <summary>Finds the probability of failure for each group. Every group gets the same random numbers.</summary>
/// <param name="labels">As <see cref="ReliabilityColumns.Labels"/> gives them.</param>
internal sealed class ReliabilityDesign(
    ReliabilityRecord record,
    JointDistribution inputs,
    ForEach groups,
    Field[] labels,
    CounterRandom random
) : AdaptiveDesign
{
    /// <summary>A point starts with the values of this many labels. Its coordinates follow.</summary>
    private const int Header = 4;

    private const int GroupPosition = 1;

    public override long Count => groups.Count * record.Budget;

    public override int Width => Header + inputs.Dimensions;

    public override IReadOnlyList<Field> Varied { get; } =
    [.. groups.Varied, .. inputs.Marginals.SelectMany(marginal => marginal.Parameter.Sets)];

    public override IReadOnlyList<Field> Labels => labels;

    public static void AppendPoint(List<double> points, int group, Trial trial)
    {
        var weight = trial.Purpose is Purpose.Plain or Purpose.Weighted ? trial.Weight : double.NaN;
        points.AddRange((ReadOnlySpan<double>)[(int)trial.Purpose, group, weight, trial.Distance]);
        points.AddRange(trial.Point.AsArray());
    }

    public override void Fill(ReadOnlySpan<double> point, Case values)
    {
        groups.Apply((long)point[GroupPosition], values);
        for (var position = 0; position < Header; position++)
        {
            values[labels[position]] = point[position];
        }

        Span<double> scores = stackalloc double[inputs.Dimensions];
        inputs.Correlate(point[Header..], scores);
        for (var dimension = 0; dimension < scores.Length; dimension++)
        {
            inputs.Marginals[dimension].ApplyScore(scores[dimension], values);
            values[labels[Header + dimension]] = scores[dimension];
        }
    }

    public override IWavePlanner Start(RunLayout layout, string? startingDesigns)
    {
        bool[] discrete = [.. inputs.Marginals.Select(marginal => marginal.IsDiscrete)];
        var problem = new ReliabilityProblem(discrete, record.Cov, record.Budget, random);
        ReliabilityAlgorithm NewAlgorithm() =>
            record.Algorithm == ReliabilityRecord.Form ? new FormAlgorithm(problem) : new RobustAlgorithm(problem);
        return new ReliabilityPlanner(
            layout.Failure!,
            Enumerable.Range(0, (int)groups.Count).Select(_ => NewAlgorithm())
        );
    }

    public override DesignRecord Describe() =>
        new(
            ReliabilityRecord.Method,
            [.. groups.Factors, .. inputs.Marginals.Select(marginal => marginal.Describe())],
            record.ToJson()
        );
}

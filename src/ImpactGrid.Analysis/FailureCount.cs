using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis;

/// <summary>Counts the cases that meet a study's <c>failure</c> condition.</summary>
internal sealed class FailureCount
{
    /// <summary>A sample has no target of its own, so it is held to the usual one: about 100 failures.</summary>
    private const double SettledCov = 0.1;

    private readonly Condition condition;
    private readonly int blockSize;
    private long cases;
    private long failures;
    private long undecided;

    private FailureCount(RunLayout layout, Condition condition, bool isProbability, int blockSize)
    {
        this.condition = condition;
        Columns = [.. condition.Columns.Select(name => layout.Find(name)!)];
        IsProbability = isProbability;
        this.blockSize = blockSize;
    }

    /// <summary>What it needs as the last columns of the rows.</summary>
    public Column[] Columns { get; }

    public bool IsProbability { get; }

    /// <summary>For cases that were chosen and not drawn. Null without a condition.</summary>
    public static FailureCount? OfShare(RunLayout layout) =>
        layout.Failure is { } condition ? new FailureCount(layout, condition, isProbability: false, 1) : null;

    /// <summary>For a random sample. Null without a condition.</summary>
    /// <param name="blockSize">More than 1 for a Sobol design, of whose blocks only two cases count.</param>
    public static FailureCount? OfProbability(RunLayout layout, int blockSize = 1) =>
        layout.Failure is { } condition ? new FailureCount(layout, condition, isProbability: true, blockSize) : null;

    public void Add(RowBlock rows)
    {
        var first = rows.Numbers.Length - Columns.Length;
        int PlaceOf(string name) => first + Array.FindIndex(Columns, column => column.Name == name);
        var test = condition.Bind(name => rows.Numbers[PlaceOf(name)], name => rows.Texts[PlaceOf(name)]);
        for (var row = 0; row < rows.Count; row++)
        {
            // Only the first two cases of a Sobol block are independent. The rest are mixtures of them, and would make
            // the interval too narrow.
            var isIndependent = blockSize == 1 || rows.Indices[row] % blockSize < 2;
            if (isIndependent && rows.Messages[row] != RowBatch.Skipped)
            {
                var verdict = rows.Messages[row] is null ? test.Holds(row) : null;
                cases++;
                failures += verdict == true ? 1 : 0;
                undecided += verdict is null ? 1 : 0;
            }
        }
    }

    public FailureEstimate Complete()
    {
        var count = new FailureEstimate(condition.Text, IsProbability, cases, failures, undecided);
        if (!IsProbability || cases == 0)
        {
            return count;
        }

        var low = Confidence.LowestProbability(failures, cases);
        var high = Confidence.HighestProbability(failures + undecided, cases);
        var cov = failures == 0 ? double.NaN : Math.Sqrt((1 - count.Share) / failures);
        return count with
        {
            Probability = new Estimate(failures == 0 ? double.NaN : count.Share, low, high),
            Cov = cov,
            Converged = cov <= SettledCov && undecided == 0,
        };
    }
}

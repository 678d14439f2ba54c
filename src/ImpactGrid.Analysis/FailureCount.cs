using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis;

/// <summary>Counts the cases that meet a study's <c>failure</c> condition.</summary>
internal sealed class FailureCount
{
    private readonly Condition condition;
    private readonly int blockSize = 1;
    private long cases,
        failures,
        undecided;

    private FailureCount(RunLayout layout, Condition condition)
    {
        this.condition = condition;
        Columns =
        [
            .. new[] { condition.Column, condition.OtherColumn }.OfType<string>().Select(name => layout.Find(name)!),
        ];
        IsProbability =
            layout.Design.Method
                is PlainSample.MonteCarlo
                    or PlainSample.LatinHypercube
                    or PlainSample.Sobol
                    or SaltelliDesign.Method;
        if (layout.Design.Method == SaltelliDesign.Method)
        {
            blockSize = SaltelliDesign.BlockSize(
                layout.Design.Factors.Count,
                SamplingDetails.Of(layout.Design).SecondOrder
            );
        }
    }

    /// <summary>What it needs as the last columns of the rows.</summary>
    public Column[] Columns { get; }

    public bool IsProbability { get; }

    /// <summary>
    /// Null without a condition, and for a search, whose rows are neither a sample nor the user's own choice of cases.
    /// </summary>
    public static FailureCount? For(RunLayout layout) =>
        layout.Failure is { } condition && layout.Design.Method != Analyzer.Search
            ? new FailureCount(layout, condition)
            : null;

    public void Add(RowBlock rows)
    {
        var left = rows.Numbers.Length - Columns.Length;
        for (var row = 0; row < rows.Count; row++)
        {
            // Only the first two cases of a Sobol block are independent. The rest are mixtures of them, and would make
            // the interval too narrow.
            if (blockSize == 1 || rows.Indices[row] % blockSize < 2)
            {
                var verdict = rows.Messages[row] is null ? Judge(rows, row, left) : null;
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

        var (low, high) = (
            Confidence.LowestProbability(failures, cases),
            Confidence.HighestProbability(failures + undecided, cases)
        );
        return count with { Probability = new Estimate(failures == 0 ? double.NaN : count.Share, low, high) };
    }

    private bool? Judge(RowBlock rows, int row, int column)
    {
        if (Columns[0].Type == ColumnType.Text)
        {
            return rows.Texts[column][row] is { } text ? condition.Holds(text) : null;
        }

        return condition.Judge(rows.Numbers[column][row], condition.Limit ?? rows.Numbers[column + 1][row]);
    }
}

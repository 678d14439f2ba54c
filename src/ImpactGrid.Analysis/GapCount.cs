using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Analysis;

/// <summary>Counts, for each output, the solved cases in which it has no value.</summary>
internal sealed class GapCount(RunData data)
{
    private readonly Gaps[] gaps = new Gaps[data.Outputs.Length];

    /// <summary>
    /// For each output, the position of its <c>UnboundedWith</c>; -1 where no case has a value for that.
    /// </summary>
    private readonly int[] witnesses =
    [
        .. data.Outputs.Select(output => Array.FindIndex(data.Outputs, other => other.Name == output.UnboundedWith)),
    ];

    public Gaps this[int output] => gaps[output];

    public void Add(RowBlock rows)
    {
        for (var output = 0; output < gaps.Length; output++)
        {
            var values = rows.Numbers[output];
            var canBeUnbounded = data.Outputs[output].UnboundedWith is not null;
            var witness = witnesses[output] < 0 ? null : rows.Numbers[witnesses[output]];
            var (empty, unbounded) = gaps[output];
            for (var row = 0; row < rows.Count; row++)
            {
                if (!double.IsNaN(values[row]) || rows.Messages[row] is not null)
                {
                    continue;
                }

                if (canBeUnbounded && (witness is null || double.IsNaN(witness[row])))
                {
                    unbounded++;
                }
                else
                {
                    empty++;
                }
            }

            gaps[output] = new Gaps(empty, unbounded);
        }
    }
}

using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Designs.OneAtATime;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods.OneAtATime;

/// <summary>
/// How far each input moves an output in a one-at-a-time design. The nominal case lies on every input's path.
/// </summary>
internal sealed class SwingEstimator(RunData data, OneAtATimeDetails details) : IEffectEstimator
{
    private readonly Swing?[,] swings = new Swing?[data.Outputs.Length, data.Factors.Count];
    private readonly bool[,] moved = new bool[data.Outputs.Length, data.Factors.Count];
    private readonly double[] nominal = [.. data.Outputs.Select(_ => double.NaN)];

    public IReadOnlyList<Column> Inputs { get; } = data.FactorColumns;

    public void Add(RowBlock rows)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            var index = rows.Indices[row];
            var first = 1L;
            foreach (var (factor, moves) in details.Moves.Index())
            {
                if (index == 0 || (index >= first && index < first + moves))
                {
                    Widen(rows, row, factor);
                }

                first += moves;
            }
        }
    }

    public Effects Complete(int output)
    {
        // An input none of whose own cases has a value has an unknown swing, not a swing of zero.
        var unknown = new Setting(double.NaN, null);
        var all = data.Factors.Select(
            (factor, at) =>
                moved[output, at]
                    ? swings[output, at]!
                    : new Swing(factor.Name, double.NaN, double.NaN, unknown, unknown)
        );
        return new SwingEffects(nominal[output], [.. all.OrderByDescending(swing => swing.Range)]);
    }

    private void Widen(RowBlock rows, int row, int factor)
    {
        var (setting, isNominal) = (Setting.Of(rows, nominal.Length + factor, row), rows.Indices[row] == 0);
        for (var output = 0; output < nominal.Length; output++)
        {
            var y = rows.Numbers[output][row];
            if (double.IsNaN(y))
            {
                continue;
            }

            if (isNominal)
            {
                nominal[output] = y;
            }
            else
            {
                moved[output, factor] = true;
            }

            swings[output, factor] = swings[output, factor] switch
            {
                null => new Swing(data.Factors[factor].Name, y, y, setting, setting),
                var known when y < known.Min => known with { Min = y, AtMin = setting },
                var known when y > known.Max => known with { Max = y, AtMax = setting },
                var known => known,
            };
        }
    }
}

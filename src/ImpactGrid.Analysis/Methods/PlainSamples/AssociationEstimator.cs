using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Designs.PlainSamples;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>
/// Rank correlations, first-order indices and surrogates of a plain sample. Ranking needs the values in memory, so a
/// large run gives its first rows, which in each of these designs are a fair sample themselves.
/// </summary>
internal sealed class AssociationEstimator : IEffectEstimator
{
    private const int MostRows = 1 << 17;

    /// <summary>About 100 MB.</summary>
    private const int MostValues = 12_000_000;

    private readonly RunData data;
    private readonly bool fitsSurrogates;

    /// <summary>The outputs and then the inputs. A word is held as its number in <see cref="codes"/>.</summary>
    private readonly double[][] columns;
    private readonly OrderedDictionary<string, double> codes = [];
    private int[][]? inputOrders;
    private SurrogateFitter? fitter;
    private int count;

    public AssociationEstimator(RunData data, int mostRows, bool fitsSurrogates)
    {
        this.fitsSurrogates = fitsSurrogates;
        this.data = data;
        Inputs = data.FactorColumns;
        var room = Math.Min(MostRows, MostValues / (data.Outputs.Length + Inputs.Count));
        var rows = Math.Min(data.Cases.Stored, Math.Min(mostRows, room));
        columns = [.. data.Outputs.Concat(Inputs).Select(_ => new double[rows])];
    }

    public IReadOnlyList<Column> Inputs { get; }

    public bool IsFull => count == columns[0].Length;

    private double[][] InputValues => columns[data.Outputs.Length..];

    public void Add(RowBlock rows)
    {
        var taken = Math.Min(rows.Count, columns[0].Length - count);
        foreach (var (column, values) in columns.Index())
        {
            if (rows.Texts[column] is not { Length: > 0 } texts)
            {
                Array.Copy(rows.Numbers[column], 0, values, count, taken);
                continue;
            }

            for (var row = 0; row < taken; row++)
            {
                codes.TryAdd(texts[row] ?? "", codes.Count);
                values[count + row] = codes[texts[row] ?? ""];
            }
        }

        count += taken;
    }

    public Effects Complete(int output)
    {
        var scale = data.Scales[output];
        if (scale.IsConstant)
        {
            return new SampleEffects(count, [.. data.Factors.Select(factor => Association.Undefined(factor.Name))])
            {
                Surrogate = fitsSurrogates ? Surrogate.None(SurrogateVerdict.Constant) : null,
            };
        }

        double[] values = [.. columns[output].Take(count).Select(scale.Reduce)];
        var ranked = new RankedOutput(values, isLattice: data.Run.Layout.Design.Method == PlainSample.Sobol);
        var surrogate = fitsSurrogates ? Fit(values) : null;
        var isRankedByFit =
            data.Run.Stored <= SampleEffects.MostCasesRankedByFit && surrogate is { Verdict: SurrogateVerdict.Good };
        return new SampleEffects(count, AssociationsOf(ranked))
        {
            TooFewCases = ranked.TooFewCases && !isRankedByFit,
            Surrogate = surrogate,
            IsRankedByFit = isRankedByFit,
        };
    }

    private Surrogate Fit(double[] values)
    {
        fitter ??= new SurrogateFitter(data, InputValues, count, codes.Keys);
        return fitter.Fit(values);
    }

    /// <summary>The strongest first.</summary>
    private List<Association> AssociationsOf(RankedOutput output)
    {
        var inputs = InputValues;
        inputOrders ??= [.. inputs.Select(values => Ranks.Order(values.AsSpan(0, count)))];
        var found = new Association[inputs.Length];
        foreach (var (at, factor) in data.Factors.Index())
        {
            found[at] = output.Relate(factor.Name, inputs[at], inputOrders[at], Inputs[at].Type == ColumnType.Text);
        }

        // Correlated inputs, and those that are thinned together by missing values, share what they explain.
        var areIndependent = data.Run.Layout.Design.Correlations is null && output.IsComplete;
        return
        [
            .. (areIndependent ? RankedOutput.WithinWhole(found) : found)
                .OrderByDescending(each => each.First.Value)
                .ThenByDescending(each => Math.Abs(each.RankCorrelation.Value)),
        ];
    }
}

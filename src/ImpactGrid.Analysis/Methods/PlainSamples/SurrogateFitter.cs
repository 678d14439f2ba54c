using ImpactGrid.Analysis.Methods.PlainSamples.Chaos;
using ImpactGrid.Studies.Designs.PlainSamples;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>Fits the outputs of one plain sample, or says why it cannot.</summary>
internal sealed class SurrogateFitter
{
    /// <summary>The first cases, which are fitted and tested.</summary>
    private const int MostCases = 4096;

    /// <summary>Of the later cases, the most extreme are tested too, since a rare jump may show only in them.</summary>
    private const int Extremes = 256;

    private readonly RunData data;
    private readonly double[][] inputs;
    private readonly IReadOnlyList<string> words;
    private readonly SampleDetails? details;
    private readonly int cases;
    private readonly Basis? basis;

    /// <param name="inputs">By factor and case.</param>
    /// <param name="words">The text that each number stands for, in an input that is text.</param>
    public SurrogateFitter(RunData data, double[][] inputs, int cases, IReadOnlyList<string> words)
    {
        this.data = data;
        this.inputs = inputs;
        this.words = words;
        this.cases = Math.Min(cases, MostCases);
        details = SampleDetails.Of(data.Run.Layout.Design);
        basis = details?.Polynomials is null ? null : BasisAt([.. Enumerable.Range(0, this.cases)]);
    }

    /// <param name="y">By case; NaN where there is no value.</param>
    public Surrogate Fit(double[] y)
    {
        if (basis is null)
        {
            return Surrogate.None(
                details is null ? SurrogateVerdict.DistributionsUnknown : SurrogateVerdict.TooManyInputs
            );
        }

        if (data.Cases.Unsolved > 0 || y.Any(double.IsNaN))
        {
            return Surrogate.None(SurrogateVerdict.MissingValues);
        }

        if (cases < Surrogate.FewestCases)
        {
            return Surrogate.None(SurrogateVerdict.TooFewCases);
        }

        var (fit, q2OfFirst, scatter) = CrossValidation.Of(basis, y[..cases]);
        var q2 = y.Length > cases ? Math.Min(q2OfFirst, Q2OfExtremes(fit, y)) : q2OfFirst;
        if (data.Run.Layout.Design.Correlations is not null)
        {
            return new Surrogate(SurrogateVerdict.Correlated, q2, []);
        }

        if (!(q2 >= Surrogate.LeastQ2))
        {
            return new Surrogate(SurrogateVerdict.PoorFit, q2, []);
        }

        if (!(scatter <= Surrogate.MostIndexScatter))
        {
            return new Surrogate(SurrogateVerdict.Unsteady, q2, []);
        }

        var indices = data.Factors.Select(
            (factor, input) =>
            {
                var (first, total) = fit.SobolIndicesOf(input);
                return new SurrogateIndex(factor.Name, first, total);
            }
        );
        return new Surrogate(SurrogateVerdict.Good, q2, [.. indices.OrderByDescending(index => index.Total)]);
    }

    /// <summary>The most that Q² can be over all the cases, given the errors at the extreme ones.</summary>
    private double Q2OfExtremes(Expansion fit, double[] y)
    {
        var mean = y.Average();
        var later = Enumerable.Range(cases, y.Length - cases);
        int[] rows = [.. later.OrderByDescending(row => Math.Abs(y[row] - mean)).Take(Extremes)];
        var error = CrossValidation.SquaredError(
            fit,
            BasisAt(rows),
            Array.ConvertAll(rows, row => y[row]),
            [.. Enumerable.Range(0, rows.Length)]
        );
        return 1 - error / CrossValidation.Variation(y);
    }

    private Basis BasisAt(int[] rows)
    {
        double[] NumbersOf(InputPolynomials family, double[] values) =>
            Array.ConvertAll(rows, row =>
                family.Words is null ? values[row] : Array.IndexOf(family.Words, words[(int)values[row]])
            );
        var families = details!.Polynomials!;
        return new Basis(families, [.. families.Zip(inputs, NumbersOf)]);
    }
}

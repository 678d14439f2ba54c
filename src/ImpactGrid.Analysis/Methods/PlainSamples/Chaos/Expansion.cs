namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>A polynomial chaos: a sum of orthonormal terms.</summary>
internal sealed record Expansion(IReadOnlyList<Term> Terms, IReadOnlyList<double> Coefficients)
{
    public double[] Predict(Basis basis, int[] cases)
    {
        var values = new double[cases.Length];
        foreach (var (term, coefficient) in Terms.Zip(Coefficients))
        {
            Vectors.AddScaled(values, coefficient, basis.Evaluate(term, cases));
        }

        return values;
    }

    /// <summary>Each term adds the square of its coefficient to the variance (Sudret, 2008).</summary>
    public (double First, double Total) SobolIndicesOf(int input)
    {
        var (variance, alone, withOthers) = (0.0, 0.0, 0.0);
        foreach (var (term, coefficient) in Terms.Zip(Coefficients))
        {
            var part = term.Factors.IsEmpty ? 0 : coefficient * coefficient;
            variance += part;
            if (term.DegreeOf(input) > 0)
            {
                withOthers += part;
                alone += term.Factors.Length == 1 ? part : 0;
            }
        }

        return (alone / variance, withOthers / variance);
    }
}

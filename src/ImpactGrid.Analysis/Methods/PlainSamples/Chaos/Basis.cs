using ImpactGrid.Studies.Designs.PlainSamples;

namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>The orthonormal polynomials of each input, at each case of a sample.</summary>
internal sealed class Basis
{
    /// <summary>
    /// A polynomial's mean square is 1. Where the sample shows far less, its weight lies in a tail that no case
    /// reached, and a coefficient for it would claim variance that nothing supports.
    /// </summary>
    private const double LeastMeanSquare = 0.05;

    /// <summary>By input, degree less 1, and case.</summary>
    private readonly double[][][] polynomials;

    /// <param name="inputs">By input and case.</param>
    public Basis(IReadOnlyList<InputPolynomials> families, IReadOnlyList<double[]> inputs)
    {
        polynomials = [.. families.Zip(inputs, Tabulate)];
    }

    public int Inputs => polynomials.Length;

    public int DegreeOf(int input) => polynomials[input].Length;

    /// <summary>A term at some of the cases.</summary>
    public double[] Evaluate(Term term, int[] cases)
    {
        var values = new double[cases.Length];
        Array.Fill(values, 1);
        foreach (var (input, degree) in term.Factors)
        {
            var polynomial = polynomials[input][degree - 1];
            for (var at = 0; at < cases.Length; at++)
            {
                values[at] *= polynomial[cases[at]];
            }
        }

        return values;
    }

    public static bool IsSupported(double[] term) => Vectors.Dot(term, term) >= LeastMeanSquare * term.Length;

    private static double[][] Tabulate(InputPolynomials family, double[] values)
    {
        double[][] table = [.. Enumerable.Range(0, family.Degree).Select(_ => new double[values.Length])];
        var atCase = new double[family.Degree];
        for (var at = 0; at < values.Length; at++)
        {
            family.Evaluate(values[at], atCase);
            for (var degree = 0; degree < atCase.Length; degree++)
            {
                table[degree][at] = atCase[degree];
            }
        }

        return table;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using ImpactGrid.Studies.Optimization.Searching.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Predicts a response and its uncertainty from the designs that are solved (Rasmussen and Williams, 2006, algorithm
/// 2.1). It is for one thread.
/// </summary>
internal sealed class GaussianProcess
{
    /// <summary>Features are from 0 to 1, and the trend turns about the middle.</summary>
    private const double Middle = 0.5;

    private readonly Kernel kernel;
    private readonly Cholesky factor = new();

    /// <summary>For each feature, its value at every point, so that many points are compared at once.</summary>
    private readonly double[][] columns;
    private readonly double[] covariances;

    /// <summary>L⁻¹ times the responses less their mean. A believed point adds a zero.</summary>
    private readonly double[] whitened;
    private readonly double mean;
    private readonly double variance;
    private readonly int observed;

    /// <param name="room">How many more points it may be asked to <see cref="Believe"/>.</param>
    public GaussianProcess(Kernel kernel, IReadOnlyList<double[]> points, double[] responses, int room = 0)
    {
        (this.kernel, observed, mean) = (kernel, points.Count, responses.Average());
        var capacity = points.Count + room + Vector<double>.Count;
        columns = [.. kernel.Weights.Select(_ => new double[capacity])];
        (covariances, whitened) = (new double[capacity], new double[capacity]);
        for (var point = 0; point < observed; point++)
        {
            Believe(points[point]);
            whitened[point] = responses[point] - mean;
        }

        factor.SolveLower(whitened);
        variance = Math.Max(Vectors.Dot(whitened, whitened) / observed, 1e-300);
    }

    /// <summary>Of the responses, with the variance at its likeliest, and less a constant.</summary>
    public double LogLikelihood => -0.5 * (observed * Math.Log(variance) + factor.LogDeterminant);

    public (double Mean, double Std) Predict(double[] point)
    {
        var row = CovariancesWith(point);
        factor.SolveLower(row);
        var unexplained = Math.Max(VarianceAt(point) - Vectors.Dot(row, row), 1e-12);
        return (mean + Vectors.Dot(row, whitened), Math.Sqrt(variance * unexplained));
    }

    /// <summary>
    /// Takes its own prediction at a point for true. That leaves every mean as it is and removes the uncertainty
    /// nearby, so the next design of a wave goes elsewhere (Ginsbourger, Le Riche and Carraro, 2010).
    /// </summary>
    public void Believe(double[] point)
    {
        var place = CovariancesWith(point).Length;
        covariances[place] = VarianceAt(point) + kernel.Noise;
        factor.Append(covariances);
        for (var feature = 0; feature < point.Length; feature++)
        {
            columns[feature][place] = point[feature] - Middle;
        }
    }

    /// <summary>
    /// The slope of <see cref="LogLikelihood"/> along each of the kernel's logarithms (their eq. 5.9).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LikelihoodGradient()
    {
        var (inverse, weights) = (factor.Inverse(), whitened[..observed]);
        factor.SolveUpper(weights);
        var gradient = new double[kernel.Logarithms.Length];
        var residuals = new double[covariances.Length];
        for (var i = 0; i < observed; i++)
        {
            // A pair off the diagonal stands for both halves of the matrix.
            for (var j = 0; j <= i; j++)
            {
                residuals[j] = (weights[i] * weights[j] / variance - inverse[i][j]) * (i == j ? 0.5 : 1);
            }

            AddPairsOf(i, residuals, gradient);
            gradient[^1] += kernel.Noise * residuals[i];
        }

        return gradient;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPairsOf(int i, double[] residuals, double[] gradient)
    {
        for (var j = 0; j <= i; j += Vector<double>.Count)
        {
            var (squares, products) = (Vector<double>.Zero, Vector<double>.One);
            for (var feature = 0; feature < columns.Length; feature++)
            {
                var (own, others) = (new Vector<double>(columns[feature][i]), new Vector<double>(columns[feature], j));
                squares += kernel.Weights[feature] * (own - others) * (own - others);
                products += own * others;
            }

            var (r, residual) = (Vector.SquareRoot(squares), new Vector<double>(residuals, j));
            var slope = residual * (Vector<double>.One + r) * Vector.Exp(-r) * (1.0 / 3);
            for (var feature = 0; feature < columns.Length; feature++)
            {
                var apart = new Vector<double>(columns[feature][i]) - new Vector<double>(columns[feature], j);
                gradient[feature] += kernel.Weights[feature] * Vector.Dot(slope, apart * apart);
            }

            gradient[^2] += kernel.Trend * Vector.Dot(residual, products);
        }
    }

    private double VarianceAt(double[] point)
    {
        var products = 1.0;
        foreach (var feature in point)
        {
            products += (feature - Middle) * (feature - Middle);
        }

        return 1 + kernel.Trend * products;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> CovariancesWith(double[] point)
    {
        for (var j = 0; j < factor.Size; j += Vector<double>.Count)
        {
            var (squares, products) = (Vector<double>.Zero, Vector<double>.One);
            for (var feature = 0; feature < columns.Length; feature++)
            {
                var (own, others) = (
                    new Vector<double>(point[feature] - Middle),
                    new Vector<double>(columns[feature], j)
                );
                squares += kernel.Weights[feature] * (own - others) * (own - others);
                products += own * others;
            }

            var r = Vector.SquareRoot(squares);
            var matern = (Vector<double>.One + r + squares * (1.0 / 3)) * Vector.Exp(-r);
            (matern + kernel.Trend * products).CopyTo(covariances, j);
        }

        return covariances.AsSpan(0, factor.Size);
    }
}

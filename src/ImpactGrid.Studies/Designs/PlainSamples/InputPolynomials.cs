using System.Text.Json.Serialization;

namespace ImpactGrid.Studies.Designs.PlainSamples;

/// <summary>
/// The polynomials of one input that are orthonormal under its distribution, by their three-term recurrence:
/// βₖ pₖ₊₁ = (t - αₖ) pₖ - βₖ₋₁ pₖ₋₁, where t is the value less the center, over the half width. With these, an
/// analysis needs neither the study nor its solver to know how an input was drawn.
/// </summary>
/// <param name="Logarithmic">Whether the value is the logarithm of the input.</param>
/// <param name="Words">For an input that is text: its values, whose places in this list are its numbers.</param>
public sealed record InputPolynomials(
    double[] Alphas,
    double[] Betas,
    double Center = 0,
    double HalfWidth = 0,
    bool Logarithmic = false,
    string[]? Words = null
)
{
    /// <summary>
    /// Enough for two whole waves. Higher degrees swing wildly between the cases of any usual sample.
    /// </summary>
    private const int MostDegree = 14;

    /// <summary>One less than its number of values, for a short list.</summary>
    [JsonIgnore]
    public int Degree => Alphas.Length;

    /// <summary>Writes the polynomials of degree 1 and up.</summary>
    public void Evaluate(double input, Span<double> values)
    {
        var t = ((Logarithmic ? Math.Log(input) : input) - Center) / HalfWidth;
        var (before, current) = (0.0, 1.0);
        for (var k = 0; k < Degree; k++)
        {
            values[k] = ((t - Alphas[k]) * current - (k == 0 ? 0 : Betas[k - 1] * before)) / Betas[k];
            (before, current) = (current, values[k]);
        }
    }

    /// <summary>By the procedure of Stieltjes, for a distribution given as values with weights that sum to 1.</summary>
    internal static InputPolynomials Of(double[] values, double[] weights)
    {
        // Polynomials of a value that spans decades would spend their degrees on its largest few cases.
        var logarithms = Array.ConvertAll(values, Math.Log);
        var logarithmic = values.Min() > 0 && Skewness(values, weights) > Skewness(logarithms, weights) + 1;
        var points = logarithmic ? logarithms : values;
        var center = points.Min() / 2 + points.Max() / 2;
        var halfWidth = points.Max() / 2 - points.Min() / 2;
        var degree = halfWidth > 0 ? Math.Min(MostDegree, points.Distinct().Count() - 1) : 0;
        var t = Array.ConvertAll(points, point => (point - center) / halfWidth);

        List<double> alphas = [];
        List<double> betas = [];
        var before = new double[t.Length];
        var current = Array.ConvertAll(t, _ => 1.0);
        while (alphas.Count < degree)
        {
            var alpha = Mean(weights, at => t[at] * current[at] * current[at]);
            var lastBeta = betas.LastOrDefault();
            double[] next = [.. t.Select((point, at) => (point - alpha) * current[at] - lastBeta * before[at])];
            var beta = Math.Sqrt(Mean(weights, at => next[at] * next[at]));
            if (!(beta > 1e-6))
            {
                // The values that are left lie too close to others for a polynomial to tell them apart.
                break;
            }

            alphas.Add(alpha);
            betas.Add(beta);
            (before, current) = (current, Array.ConvertAll(next, value => value / beta));
        }

        return new InputPolynomials([.. alphas], [.. betas], center, halfWidth, logarithmic);
    }

    /// <summary>In size.</summary>
    private static double Skewness(double[] values, double[] weights)
    {
        var mean = Mean(weights, at => values[at]);
        var variance = Mean(weights, at => Math.Pow(values[at] - mean, 2));
        return Math.Abs(Mean(weights, at => Math.Pow(values[at] - mean, 3))) / Math.Pow(variance, 1.5);
    }

    private static double Mean(double[] weights, Func<int, double> value)
    {
        var sum = 0.0;
        for (var at = 0; at < weights.Length; at++)
        {
            sum += weights[at] * value(at);
        }

        return sum;
    }
}

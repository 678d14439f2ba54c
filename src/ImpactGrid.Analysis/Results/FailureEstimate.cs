using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Results;

/// <summary>How often the study's <c>failure</c> condition holds.</summary>
/// <param name="IsProbability">Whether the cases are a random sample. Otherwise there is only a share of cases.</param>
/// <param name="Cases">The cases counted, undecided ones included.</param>
/// <param name="Failures">Those that meet the condition.</param>
/// <param name="Undecided">Those that could not be solved, or lack a value that the condition needs.</param>
public record FailureEstimate(string Condition, bool IsProbability, long Cases, long Failures, long Undecided)
{
    /// <summary>Among the decided cases.</summary>
    public virtual double Share => (double)Failures / (Cases - Undecided);

    /// <summary>The share if none of the undecided cases is a failure, and if all are.</summary>
    public virtual (double Low, double High) Bounds =>
        ((double)Failures / Cases, (double)(Failures + Undecided) / Cases);

    /// <summary>
    /// With no failure seen the value is NaN and only the interval speaks. The interval allows for the undecided cases
    /// going either way.
    /// </summary>
    public Estimate Probability { get; init; } = Estimate.Undefined;

    /// <summary>The estimate's coefficient of variation.</summary>
    public double Cov { get; init; } = double.NaN;

    /// <summary>Whether <see cref="Cov"/> is as small as the design aims for.</summary>
    public bool Converged { get; init; }

    /// <summary>False where the interval itself may be wrong, and not merely wide.</summary>
    public virtual bool Trusted => true;

    /// <summary>The reliability index, -Φ⁻¹(probability). NaN stands for an infinite end.</summary>
    public Estimate Beta => new(IndexOf(Probability.Value), IndexOf(Probability.High), IndexOf(Probability.Low));

    /// <summary>The figures that a comparison of two runs shows.</summary>
    public virtual IEnumerable<(string Name, double Value)> Compared =>
        [
            IsProbability ? ("probability", Probability.Value) : ("share", Share),
            ("beta", Beta.Value),
            ("failures", Failures),
        ];

    private static double IndexOf(double probability) =>
        probability is > 0 and < 1 ? 0 - Normal.InvCDF(0, 1, probability) : double.NaN;
}

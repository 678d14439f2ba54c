using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Tests.Coverage;

/// <summary>A sum or a product of one function of each of three inputs, so that its Sobol indices are known.</summary>
internal sealed record KnownResponse(bool IsProduct, params KnownResponse.Term[] Terms)
{
    private static readonly Term Even = new(u => u, x => x, 0.5, 1 / 12.0);

    public static IReadOnlyDictionary<string, KnownResponse> All { get; } =
        new Dictionary<string, KnownResponse>
        {
            ["smooth"] = new(true, Even, Even, Lognormal(0.2)),
            ["stepped"] = new(false, Step(0.37), Even, Step(0.1)),
            ["wavy"] = new(false, Wave(7), Even, Wave(1)),
            ["listed"] = new(false, Scrambled(44), Even, Scrambled(3)),
            ["skewed"] = new(true, Lognormal(0.5), Lognormal(0.3), Even),
            ["very skewed"] = new(false, Lognormal(1), Lognormal(0.8), Even),
            ["rarely non-zero"] = new(true, Hinge(0.1), Step(0.3), Even),
            ["rare step"] = new(false, Even, Even, Step(0.005)),
        };

    public double this[ReadOnlySpan<double> uniforms]
    {
        get
        {
            var y = IsProduct ? 1.0 : 0;
            for (var input = 0; input < Terms.Length; input++)
            {
                var term = Terms[input].Response(Terms[input].Input(uniforms[input]));
                y = IsProduct ? y * term : y + term;
            }

            return y;
        }
    }

    private double Variance =>
        IsProduct
            ? ProductOf(term => term.MeanSquare) - ProductOf(term => term.Mean * term.Mean)
            : Terms.Sum(term => term.Variance);

    public double First(int input) => Share(input, term => term.Mean * term.Mean);

    public double Total(int input) => Share(input, term => term.MeanSquare);

    private static Term Step(double share) => new(u => u, x => x > 1 - share ? 1 : 0, share, share * (1 - share));

    private static Term Wave(int waves) => new(u => u, x => Math.Sin(2 * Math.PI * waves * x), 0, 0.5);

    private static Term Hinge(double share) =>
        new(
            u => u,
            x => Math.Max(0, x - 1 + share),
            share * share / 2,
            Math.Pow(share, 3) / 3 - Math.Pow(share, 4) / 4
        );

    private static Term Lognormal(double sigma) =>
        new(u => Math.Exp(Normal.InvCDF(-sigma * sigma / 2, sigma, u)), x => x, 1, Math.Exp(sigma * sigma) - 1);

    /// <summary>Levels whose responses are evenly spaced, in an order that no line follows.</summary>
    private static Term Scrambled(int levels) =>
        new(
            u => Math.Floor(u * levels),
            x => (17 * x % levels + 0.5) / levels,
            0.5,
            (1 - 1.0 / (levels * levels)) / 12
        );

    private double Share(int input, Func<Term, double> weight) =>
        Terms[input].Variance * (IsProduct ? ProductOf(weight) / weight(Terms[input]) : 1) / Variance;

    private double ProductOf(Func<Term, double> factor) =>
        Terms.Aggregate(1.0, (product, term) => product * factor(term));

    /// <param name="Input">The input's value at a probability.</param>
    internal sealed record Term(Func<double, double> Input, Func<double, double> Response, double Mean, double Variance)
    {
        public double MeanSquare => Mean * Mean + Variance;
    }
}

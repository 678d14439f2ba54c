namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// A rising function that a response is put through before it is modeled. Stresses and masses span decades over a
/// search space, and a model of the plain values would see only the worst designs.
/// </summary>
/// <param name="Slope">The derivative, without which likelihoods under different warps could not be compared.</param>
internal sealed record Warp(Func<double, double> Apply, Func<double, double> Slope)
{
    private static readonly Warp None = new(value => value, _ => 1);

    /// <summary>The warps worth trying on costs. A place holds null where its warp does not suit the values.</summary>
    public static Warp?[] ForCosts(double[] costs)
    {
        var (least, most) = (costs.Min(), costs.Max());
        var spread = Median(costs.Select(cost => cost - least));
        return
        [
            None,
            least > 0 ? LogarithmAbove(0) : null,
            most < 0 ? LogarithmBelow(0) : null,
            least <= 0 && spread > 0 ? LogarithmAbove(least - spread) : null,
        ];
    }

    /// <summary>
    /// The same for a constraint's shortfalls. One is value / limit − 1 under an upper limit and 1 − value / limit
    /// over a lower one, so the two logarithms are those of the ratio.
    /// </summary>
    public static Warp?[] ForShortfalls(double[] shortfalls)
    {
        var (least, most) = (shortfalls.Min(), shortfalls.Max());
        var scale = Median(shortfalls.Select(Math.Abs));
        return
        [
            None,
            least > -1 ? LogarithmAbove(-1) : null,
            most < 1 ? LogarithmBelow(1) : null,
            least <= -1 && most >= 1 && scale > 0
                ? new Warp(value => Math.Asinh(value / scale), value => 1 / double.Hypot(value, scale))
                : null,
        ];
    }

    private static Warp LogarithmAbove(double floor) =>
        new(value => Math.Log(value - floor), value => 1 / (value - floor));

    private static Warp LogarithmBelow(double ceiling) =>
        new(value => -Math.Log(ceiling - value), value => 1 / (ceiling - value));

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return sorted[sorted.Length / 2];
    }
}

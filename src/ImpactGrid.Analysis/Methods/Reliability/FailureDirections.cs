using ImpactGrid.Studies.Layouts;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>Says how much each way to fail counts, and which inputs lead there.</summary>
internal sealed class FailureDirections
{
    private readonly string[] inputs;

    /// <summary>The inverse of the correlations of the normal scores; null for independent inputs.</summary>
    private readonly Matrix<double>? precision;

    public FailureDirections(DesignRecord design)
    {
        inputs = [.. design.Factors.Where(factor => !factor.ForEach).Select(factor => factor.Name)];
        if (design.Correlations is not { } correlations)
        {
            return;
        }

        var matrix = Matrix<double>.Build.DenseIdentity(inputs.Length);
        foreach (var correlation in correlations)
        {
            var (first, second) = (Array.IndexOf(inputs, correlation.First), Array.IndexOf(inputs, correlation.Second));
            matrix[first, second] = matrix[second, first] = correlation.OfScores;
        }

        // A correlation of 1 leaves no ordinary inverse.
        precision = matrix.PseudoInverse();
    }

    /// <summary>The ways with their shares of the probability, the nearest first.</summary>
    public static List<WayToFail> WithShares(List<WayToFail> ways, List<(double[] Scores, double Weight)> failures)
    {
        var weights = ways.ConvertAll(way => failures.Count == 0 ? Normal.CDF(0, 1, -way.Beta) : 0);
        var places = ways.ConvertAll(way => way.Scores);
        foreach (var (scores, weight) in ways.Count == 0 ? [] : failures)
        {
            weights[places.Index().MinBy(place => Distance.SSD(place.Item, scores)).Index] += weight;
        }

        var total = weights.Sum();
        return [.. ways.Select((way, index) => way with { Share = weights[index] / total }).OrderBy(way => way.Beta)];
    }

    /// <summary>
    /// The squared direction cosines α² of each way, averaged by the ways' shares. With correlations the direction is
    /// that of the boundary's normal among the scores (γ of Der Kiureghian, 2005), so that an input which only goes
    /// along with another gets no importance of its own.
    /// </summary>
    public List<Importance> Importances(List<WayToFail> ways)
    {
        var sum = Vector<double>.Build.Dense(inputs.Length);
        foreach (var way in ways.Where(way => way is { Beta: > 0, Share: > 0 }))
        {
            var scores = Vector<double>.Build.Dense(way.Scores);
            var normal = precision is null ? scores : precision * scores;
            sum += way.Share * normal.Normalize(2).PointwisePower(2);
        }

        var total = sum.Sum();
        return total > 0
            ?
            [
                .. inputs
                    .Select((input, axis) => new Importance(input, sum[axis] / total))
                    .OrderByDescending(each => each.Share),
            ]
            : [];
    }
}

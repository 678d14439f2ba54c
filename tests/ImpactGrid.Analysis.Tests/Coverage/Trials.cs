using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Designs.SobolIndices;

namespace ImpactGrid.Analysis.Tests.Coverage;

/// <summary>Samples a known response in memory, and gives each index beside its true value.</summary>
internal static class Trials
{
    private const int Replicates = 8;
    private const int Inputs = 3;
    private const int Dimensions = 13;

    private static readonly string[] Names = ["0", "1", "2"];
    private static readonly SobolSequence Sequence = new(Dimensions);

    public static IEnumerable<Trial> OfSobolDesign(KnownResponse response, int blocks, int seed)
    {
        var random = new CounterRandom(seed);
        var sample = new SobolSample(Inputs, new SaltelliDetails(Replicates));
        var (points, mixed, y) = (new double[2 * Inputs], new double[Inputs], new double[2 + Inputs]);
        for (var block = 0; block < blocks; block++)
        {
            for (var dimension = 0; dimension < points.Length; dimension++)
            {
                points[dimension] = Sequence.Scrambled(
                    block / Replicates,
                    dimension,
                    random.Stream(block % Replicates)
                );
            }

            y[0] = response[points.AsSpan(0, Inputs)];
            y[1] = response[points.AsSpan(Inputs)];
            for (var input = 0; input < Inputs; input++)
            {
                points.AsSpan(0, Inputs).CopyTo(mixed);
                mixed[input] = points[Inputs + input];
                y[2 + input] = response[mixed];
            }

            sample.Add(block, y);
        }

        foreach (var index in sample.Effects(Names, new BlockCount(blocks, 0)).Inputs)
        {
            var input = Array.IndexOf(Names, index.Input);
            yield return new Trial(index.First, response.First(input));
            yield return new Trial(index.Total, response.Total(input));
        }
    }

    /// <param name="isLattice">Whether to take the points from a Sobol sequence, and not at random.</param>
    public static IEnumerable<Trial> OfPlainSample(KnownResponse response, int cases, int seed, bool isLattice = false)
    {
        var associations = RankedOutput.WithinWhole(Associations(response, cases, seed, isLattice));
        return associations.Select((found, input) => new Trial(found.First, response.First(input)));
    }

    public static Association[] Associations(KnownResponse response, int cases, int seed, bool isLattice = false)
    {
        // Pairs of dimensions keep step to different degrees, so the seeds take turns through them.
        var random = new CounterRandom(seed);
        double Coordinate(int row, int input) =>
            isLattice
                ? Sequence.Scrambled(row, input + seed % (Dimensions - Inputs), random)
                : random.Stream(input).Uniform(row);
        var points = Enumerable
            .Range(0, cases)
            .Select(row => Enumerable.Range(0, Inputs).Select(input => Coordinate(row, input)).ToArray())
            .ToArray();
        var output = new RankedOutput([.. points.Select(point => response[point])], isLattice);
        return
        [
            .. response.Terms.Select(
                (term, input) =>
                {
                    double[] values = [.. points.Select(point => term.Input(point[input]))];
                    return output.Relate(Names[input], values, Ranks.Order(values), isText: false);
                }
            ),
        ];
    }
}

internal sealed record Trial(Estimate Estimate, double Truth)
{
    public bool Covers => Estimate.Low <= Truth && Truth <= Estimate.High;
}

using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Designs.SobolIndices;

/// <summary>
/// The cases for Sobol indices (Saltelli, 2002). Each sample is a block: two points A and B, then A with each parameter
/// in turn taken from B, and for the second order B with each parameter in turn taken from A.
/// </summary>
public sealed class SaltelliDesign(Marginal[] marginals, long samples, bool secondOrder, CounterRandom random)
    : SampledDesign(Method, marginals)
{
    public const string Method = "sobol-indices";

    /// <summary>
    /// The points of one Sobol sequence are not independent, so a bootstrap over them does not measure their error.
    /// The blocks are dealt in turn to this many independently scrambled sequences, whose scatter does.
    /// </summary>
    private const int Replicates = 8;

    private readonly SobolSequence sequence = new(2 * marginals.Length);
    private readonly int blockSize = BlockSize(marginals.Length, secondOrder);

    public override long Count => samples * blockSize;

    protected override JsonElement? Details => new SaltelliDetails(Replicates, secondOrder).ToJson();

    public static int BlockSize(int factors, bool secondOrder) => 2 + (secondOrder ? 2 : 1) * factors;

    public override void Fill(long index, Case values)
    {
        var (block, row) = Math.DivRem(index, blockSize);
        var (point, replicate) = Math.DivRem(block, Replicates);
        var scrambling = random.Stream(replicate);
        var k = Marginals.Length;
        var startsFromB = row == 1 || row >= 2 + k;
        var swapped = row < 2 ? -1 : (row - 2) % k;
        for (var factor = 0; factor < k; factor++)
        {
            var fromB = factor == swapped ? !startsFromB : startsFromB;
            Marginals[factor].Apply(sequence.Scrambled(point, fromB ? k + factor : factor, scrambling), values);
        }
    }
}

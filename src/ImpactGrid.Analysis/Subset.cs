using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Analysis;

/// <summary>
/// A fair part of a large run that is read in a few hundredths of a second. It is the same part every time.
/// </summary>
internal static class Subset
{
    public const int SampleRows = 1 << 14;

    /// <summary>The noise in the means of this many levels adds half a percent to a share.</summary>
    public const int GridLevels = 20;

    private const int GridRows = 1 << 12;
    private const int BlockRows = 1 << 17;

    /// <summary>Null for all of the run.</summary>
    public static IReadOnlyList<CaseRange>? Of(StoredRun run) =>
        run.Layout.Design.Method switch
        {
            Analyzer.Grid when run.Stored > 2 * SampleRows => Scattered(run),
            PlainSample.MonteCarlo or PlainSample.LatinHypercube or PlainSample.Sobol when run.Stored > SampleRows =>
            [
                new CaseRange(0, SampleRows),
            ],
            SaltelliDesign.Method or MorrisDesign.Method when run.Stored > BlockRows => [new CaseRange(0, BlockRows)],
            _ => null,
        };

    /// <summary>Every nth case would keep step with some input's levels, and see only a few of them.</summary>
    private static CaseRange[] Scattered(StoredRun run)
    {
        var shuffle = new KeyedPermutation(run.Planned, new CounterRandom(0));
        var indices = new long[GridRows];
        for (var at = 0; at < indices.Length; at++)
        {
            indices[at] = shuffle[at];
        }

        Array.Sort(indices);
        return Array.ConvertAll(indices, index => new CaseRange(index, 1));
    }
}

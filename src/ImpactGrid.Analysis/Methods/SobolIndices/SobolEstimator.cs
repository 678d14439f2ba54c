using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs.SobolIndices;

namespace ImpactGrid.Analysis.Methods.SobolIndices;

internal sealed class SobolEstimator(RunData data, SaltelliDetails details)
    : BlockEstimator(data, SaltelliDesign.BlockSize(data.Factors.Count, details.SecondOrder), [])
{
    private readonly SobolSample[] samples =
    [
        .. data.Outputs.Select(_ => new SobolSample(data.Factors.Count, details)),
    ];

    protected override void Add(int output, long block, ReadOnlySpan<double> y) => samples[output].Add(block, y);

    protected override BlockEffects Measure(int output, BlockCount blocks) =>
        samples[output].Effects([.. Data.Factors.Select(factor => factor.Name)], blocks);
}

using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Methods.Morris;
using ImpactGrid.Analysis.Methods.OneAtATime;
using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Tests;

/// <summary>An output's effects as each method gives them; empty for another method's.</summary>
internal static class EffectsByMethod
{
    extension(OutputAnalysis output)
    {
        public IReadOnlyList<SobolIndex> Sobol => (output.Effects as SobolEffects)?.Inputs ?? [];

        public IReadOnlyList<PairIndex> SecondOrder => (output.Effects as SobolEffects)?.Pairs ?? [];

        public IReadOnlyList<MorrisEffect> Morris => (output.Effects as MorrisEffects)?.Inputs ?? [];

        public IReadOnlyList<MainEffect> MainEffects => (output.Effects as GridEffects)?.Inputs ?? [];

        public IReadOnlyList<Association> Associations => (output.Effects as SampleEffects)?.Inputs ?? [];

        public IReadOnlyList<Swing> Swings => (output.Effects as SwingEffects)?.Inputs ?? [];

        public double Nominal => (output.Effects as SwingEffects)?.Nominal ?? double.NaN;

        public BlockCount? Blocks => (output.Effects as BlockEffects)?.Blocks;
    }
}

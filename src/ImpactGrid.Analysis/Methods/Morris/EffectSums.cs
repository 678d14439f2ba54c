using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.Morris;

/// <summary>The elementary effects of one input on one output.</summary>
internal struct EffectSums
{
    private Moments signed;
    private Moments sizes;

    public double Largest { get; private set; }

    public void Add(double effect)
    {
        signed.Add(effect);
        sizes.Add(Math.Abs(effect));
        Largest = Math.Max(Largest, Math.Abs(effect));
    }

    /// <param name="unit">What an effect of 1 is in the output's unit.</param>
    /// <param name="largestOfAnyInput">What an input that never showed an effect may yet have on a rare path.</param>
    public readonly MorrisEffect Effect(string input, double unit, double largestOfAnyInput)
    {
        var muStar = Confidence.MeanOfSizes(sizes, Largest > 0 ? Largest : largestOfAnyInput);
        return new MorrisEffect(input, unit * signed.Mean, muStar.Times(unit), unit * signed.Std);
    }
}

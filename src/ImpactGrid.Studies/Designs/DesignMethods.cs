using ImpactGrid.Inputs.Errors;
using ImpactGrid.Studies.Designs.Grids;
using ImpactGrid.Studies.Designs.Morris;
using ImpactGrid.Studies.Designs.OneAtATime;
using ImpactGrid.Studies.Designs.PlainSamples;
using ImpactGrid.Studies.Designs.SobolIndices;
using ImpactGrid.Studies.Designs.Tables;
using ImpactGrid.Studies.Optimization;
using ImpactGrid.Studies.Reliability;

namespace ImpactGrid.Studies.Designs;

/// <summary>The one place where a design method is registered.</summary>
internal static class DesignMethods
{
    public static IReadOnlyList<IDesignMethod> All { get; } =
    [
        new GridMethod(),
        new TableMethod(),
        new OneAtATimeMethod(),
        new MonteCarloMethod(),
        new LatinHypercubeMethod(),
        new SobolSequenceMethod(),
        new SobolIndicesMethod(),
        new MorrisMethod(),
        new ReliabilityMethod(),
        new OptimizeMethod(),
    ];

    /// <summary>The method of a stored run.</summary>
    public static IDesignMethod Named(string name) =>
        All.FirstOrDefault(method => method.Name == name)
        ?? throw new OperationFailedException(
            $"this version does not know the design method {name}. Use the version that made the run."
        );
}

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>The models that one wave is chosen from. Costs here are warped, as their models see them.</summary>
/// <param name="costs">One for each objective; null where every design has had the same.</param>
/// <param name="shortfalls">Of the constraints, and of the chance that a design cannot be solved.</param>
internal sealed class WaveModels(FittedResponse?[] costs, FittedResponse[] shortfalls, SolvableRegion solvable)
{
    /// <summary>A smaller share of a cost is not worth a design. Chasing it would leave none to explore with.</summary>
    private const double LeastGain = 2e-4;

    public FittedResponse?[] Costs => costs;

    public SolvableRegion Solvable => solvable;

    public Ceiling[] Ceilings { get; } =
    [.. shortfalls.Select(shortfall => new Ceiling(shortfall.Process, shortfall.Warp.Apply(0)))];

    public bool IsEmpty => shortfalls.Length == 0 && Array.TrueForAll(costs, cost => cost is null);

    /// <summary>The costs that a design must be under to count as better than this one.</summary>
    public double[] CostsToBeat(Candidate design) =>
        [
            .. costs.Zip(design.Score.Costs, (model, cost) =>
                model is null ? 0 : model.Warp.Apply(cost) - LeastGain * Math.Abs(cost) * model.Warp.Slope(cost)
            ),
        ];

    /// <summary>Takes a proposed design for solved, with the results that are expected of it.</summary>
    /// <returns>Its costs, if it is expected to hold.</returns>
    public double[]? Believe(double[] features)
    {
        var holds = Array.TrueForAll(Ceilings, ceiling => ceiling.Process.Predict(features).Mean <= ceiling.Value);
        double[] expected = [.. costs.Select(model => model?.Process.Predict(features).Mean ?? 0)];
        foreach (var model in costs.Concat(shortfalls))
        {
            model?.Process.Believe(features);
        }

        return holds ? expected : null;
    }
}

using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>The designs that one group may choose from: its variables, and the conditions on inputs alone.</summary>
internal sealed class SearchSpace(IReadOnlyList<Variable> variables, InputScreen? screen = null)
{
    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The indices of the variables along which neighbors behave alike.</summary>
    public int[] Continuous { get; } =
    [.. Enumerable.Range(0, variables.Count).Where(index => variables[index].Kind == VariableKind.Continuous)];

    /// <summary>The indices of the others.</summary>
    public int[] Listed { get; } =
    [.. Enumerable.Range(0, variables.Count).Where(index => variables[index].Kind != VariableKind.Continuous)];

    public int FeatureCount { get; } = variables.Sum(variable => variable.FeatureCount);

    public bool HasConditions => screen is not null;

    /// <summary>Whether every admitted design meets a constraint, so that there is no need to model it.</summary>
    public bool Ensures(int constraint) => Screens(constraint) && screen!.IsExact;

    /// <summary>Whether a constraint is tested before solving.</summary>
    public bool Screens(int constraint) => screen?.Covers(constraint) ?? false;

    public bool Admits(double[] values) => Shortfall(values) == 0;

    /// <summary>By how much a design misses the conditions on inputs, as <see cref="Score.Violation"/>.</summary>
    public double Shortfall(double[] values) => screen?.Shortfall(values) ?? 0;

    /// <summary>The margin of a constraint that it <see cref="Screens"/>.</summary>
    public double Margin(int constraint, double[] values) => screen!.Margin(constraint, values);

    /// <summary>The design as a model sees it.</summary>
    public double[] FeaturesOf(double[] values)
    {
        var features = new double[FeatureCount];
        var next = 0;
        for (var index = 0; index < values.Length; index++)
        {
            variables[index].WriteFeatures(values[index], features.AsSpan(next, variables[index].FeatureCount));
            next += variables[index].FeatureCount;
        }

        return features;
    }

    /// <summary>A neighbor, with some of the variables moved by about this share of their ranges.</summary>
    public double[] Perturbed(double[] values, double scale, RandomStream random)
    {
        var moved = (double[])values.Clone();
        var (forced, chance) = (random.Below(moved.Length), random.Uniform());
        for (var index = 0; index < moved.Length; index++)
        {
            if (index == forced || random.Uniform() < chance)
            {
                var variable = variables[index];
                var reach = variable.Levels is { } levels ? Math.Max(scale, 1.0 / levels) : scale;
                moved[index] = variable.AtCoordinate(variable.CoordinateOf(values[index]) + reach * random.Normal());
            }
        }

        return moved;
    }

    /// <summary>
    /// In the order of a grid, where the last variable changes fastest. Every variable must have levels.
    /// </summary>
    public IEnumerable<double[]> AllDesigns()
    {
        var count = variables.Aggregate(1L, (product, variable) => product * variable.Levels!.Value);
        for (var number = 0L; number < count; number++)
        {
            yield return DesignAt(number);
        }
    }

    private double[] DesignAt(long number)
    {
        var values = new double[variables.Count];
        for (var index = values.Length - 1; index >= 0; index--)
        {
            var levels = variables[index].Levels!.Value;
            (number, var level) = Math.DivRem(number, levels);
            values[index] = variables[index].ValueAt((level + 0.5) / levels);
        }

        return values;
    }
}

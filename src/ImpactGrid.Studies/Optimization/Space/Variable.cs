using ImpactGrid.Solvers;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// A parameter that the search chooses. Its value is a number for a range and a level for a list.
/// The search moves over positions from 0 to 1, so that it can treat both alike.
/// </summary>
public abstract class Variable(Parameter parameter)
{
    public Parameter Parameter { get; } = parameter;

    /// <summary>Null for a range.</summary>
    public abstract long? Levels { get; }

    public abstract VariableKind Kind { get; }

    /// <summary>A position past either end gives that end.</summary>
    public abstract double ValueAt(double position);

    public abstract double PositionOf(double value);

    public abstract void Apply(double value, Case values);

    /// <summary>
    /// The value nearest to a <see cref="ValueText"/> from another run; null for a word or a pipe that is no longer
    /// listed.
    /// </summary>
    public abstract double? Nearest(string text);

    public abstract VariableRecord Describe();
}

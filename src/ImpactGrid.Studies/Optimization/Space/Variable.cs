using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// A parameter that the search chooses. Its value is a number for a range and a level for a list.
/// The search moves over positions from 0 to 1, so that it can treat both alike.
/// </summary>
internal abstract class Variable(Parameter parameter)
{
    public static Variable Of(Parameter parameter) =>
        parameter switch
        {
            ValueList { Field.Kind: FieldKind.Pipe } pipes => new PipeVariable(Ordered(pipes)),
            ValueList { Field.Kind: FieldKind.Number or FieldKind.Integer } list => new NumberListVariable(
                Ordered(list)
            ),
            ValueList words => new WordVariable(Ordered(words)),
            ListedParameter steps => new NumberListVariable(steps),
            _ => new RangeVariable((IntervalParameter)parameter),
        };

    public Parameter Parameter { get; } = parameter;

    /// <summary>Null for a range.</summary>
    public abstract long? Levels { get; }

    public abstract VariableKind Kind { get; }

    /// <summary>A position past either end gives that end.</summary>
    public abstract double ValueAt(double position);

    public abstract double PositionOf(double value);

    /// <summary>Like a position, but on the <see cref="ModelAxis"/> where the values are numbers.</summary>
    public abstract double CoordinateOf(double value);

    /// <summary>The value nearest to a coordinate. One past either end gives that end.</summary>
    public abstract double AtCoordinate(double coordinate);

    /// <summary>How many numbers describe a value to a model.</summary>
    public virtual int FeatureCount => 1;

    /// <summary>Each is from 0 to 1, and values that behave alike have features that are close.</summary>
    public virtual void WriteFeatures(double value, Span<double> features) => features[0] = CoordinateOf(value);

    public abstract void Apply(double value, Case values);

    /// <summary>
    /// The value nearest to a <see cref="ValueText"/> from another run; null for a word or a pipe that is no longer
    /// listed.
    /// </summary>
    public abstract double? Nearest(string text);

    public abstract VariableRecord Describe();

    /// <summary>Pipes go by the area of their section, so that a pipe's neighbors are its rivals in mass.</summary>
    private static ValueList Ordered(ValueList list) =>
        list with
        {
            Values = [.. list.Values.Distinct().Order(ListOrder.Comparer)],
        };
}

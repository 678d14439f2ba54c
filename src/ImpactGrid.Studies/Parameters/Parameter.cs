using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Parameters;

/// <summary>An input that a study varies. Numbers are in the field's unit.</summary>
/// <param name="Line">Where the study gives it, for messages.</param>
public abstract record Parameter(Field Field, int Line)
{
    /// <summary>The inputs that it sets: its own, and for a pipe the diameter and thickness too.</summary>
    public IReadOnlyList<Field> Sets { get; init; } = [Field];

    /// <summary>The <c>nominal</c> value; for a <see cref="ListedParameter"/>, that value's level.</summary>
    public double? Nominal { get; init; }
}

/// <summary>Values that can be counted: a list, a catalog, or a range with a step or a count.</summary>
public abstract record ListedParameter(Field Field, int Line) : Parameter(Field, Line)
{
    public abstract long Count { get; }

    /// <summary>Sets every field of <see cref="Parameter.Sets"/>, without allocating.</summary>
    public abstract void Apply(long level, Case values);
}

/// <summary>A range with no step: uniform in a sample, continuous in a search.</summary>
internal sealed record IntervalParameter(Field Field, int Line, double From, double To, bool Logarithmic)
    : Parameter(Field, Line)
{
    /// <summary>Whether the study calls it a uniform distribution.</summary>
    public bool WrittenAsDistribution { get; init; }
}

namespace ImpactGrid.Studies.Conditions;

public enum Comparison
{
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

/// <summary>
/// A comparison such as <c>collapse_load >= 600 kN</c>. Its right side is a number, another column or a word.
/// </summary>
/// <param name="Text">As the user wrote it.</param>
/// <param name="Column">The left side's column name.</param>
/// <param name="Limit">The right side, in the unit of <paramref name="Column"/>.</param>
/// <param name="OtherColumn">The right side, where it is a column in the same unit.</param>
/// <param name="Word">The right side, where the column holds text.</param>
public sealed record Condition(
    string Text,
    string Column,
    Comparison Comparison,
    double? Limit = null,
    string? OtherColumn = null,
    string? Word = null
)
{
    /// <summary>As for the left side's <see cref="Solvers.Declarations.Field"/>.</summary>
    public bool EmptyIsInfinite { get; init; }

    /// <summary>A solved case's left side, as it is compared.</summary>
    public double Left(double stored) => EmptyIsInfinite && double.IsNaN(stored) ? double.PositiveInfinity : stored;

    /// <summary>For a solved case; null where a side has no value.</summary>
    public bool? Judge(double left, double right) =>
        double.IsNaN(Left(left)) || double.IsNaN(right) ? null : Holds(Left(left), right);

    /// <summary>False where either side is empty.</summary>
    public bool Holds(double left, double right) =>
        Comparison switch
        {
            Comparison.Less => left < right,
            Comparison.LessOrEqual => left <= right,
            Comparison.Greater => left > right,
            Comparison.GreaterOrEqual => left >= right,
            Comparison.Equal => left == right,
            _ => left < right || left > right,
        };

    public bool Holds(string? text) => text is not null && text == Word == (Comparison == Comparison.Equal);
}

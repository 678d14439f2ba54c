namespace ImpactGrid.Inputs.Formulas;

public enum Comparison
{
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

public static class Comparisons
{
    /// <summary>Null for anything but a sign of comparison.</summary>
    public static Comparison? Parse(string sign) =>
        sign switch
        {
            "<" => Comparison.Less,
            "<=" => Comparison.LessOrEqual,
            ">" => Comparison.Greater,
            ">=" => Comparison.GreaterOrEqual,
            "=" or "==" => Comparison.Equal,
            "!=" or "<>" => Comparison.NotEqual,
            _ => null,
        };

    /// <summary>The comparison that says the same with its sides swapped.</summary>
    public static Comparison Mirrored(this Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Comparison.Greater,
            Comparison.LessOrEqual => Comparison.GreaterOrEqual,
            Comparison.Greater => Comparison.Less,
            Comparison.GreaterOrEqual => Comparison.LessOrEqual,
            _ => comparison,
        };

    /// <summary>False where either side is NaN.</summary>
    public static bool Holds(this Comparison comparison, double left, double right) =>
        comparison switch
        {
            Comparison.Less => left < right,
            Comparison.LessOrEqual => left <= right,
            Comparison.Greater => left > right,
            Comparison.GreaterOrEqual => left >= right,
            Comparison.Equal => left == right,
            _ => left < right || left > right,
        };
}

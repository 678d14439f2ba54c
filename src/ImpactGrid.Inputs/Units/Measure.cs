namespace ImpactGrid.Inputs.Units;

/// <summary>
/// What a unit stands for: its exact size in SI units and its dimension. An angle counts as a dimension, so a ratio
/// never passes for one.
/// </summary>
public sealed record Measure(Ratio Size, int Length = 0, int Mass = 0, int Time = 0, int Angle = 0)
{
    /// <summary>Whether it holds a force that is named after a mass, such as kgf, and so can state a weight.</summary>
    public bool IsWeight { get; init; }

    public string Kind => NamedKind ?? "another kind of quantity";

    /// <summary>Null for a kind that has no everyday name.</summary>
    public string? NamedKind =>
        (Length, Mass, Time, Angle) switch
        {
            (0, 0, 0, 0) => "a ratio",
            (1, 0, 0, 0) => "a length",
            (0, 1, 0, 0) => "a mass",
            (0, 0, 1, 0) => "a time",
            (0, 0, 0, 1) => "an angle",
            (1, 0, -1, 0) => "a speed",
            (1, 1, -2, 0) => "a force",
            (-1, 1, -2, 0) => "a stress",
            (2, 1, -2, 0) => "an energy or a moment",
            (-3, 1, 0, 0) => "a density",
            _ => null,
        };

    public bool IsLike(Measure other) =>
        (Length, Mass, Time, Angle) == (other.Length, other.Mass, other.Time, other.Angle);

    public Measure Scaled(Ratio factor) => this with { Size = Size * factor };

    public Measure Times(Measure other, int power) =>
        new(Size * other.Size.Pow(power))
        {
            Length = Length + other.Length * power,
            Mass = Mass + other.Mass * power,
            Time = Time + other.Time * power,
            Angle = Angle + other.Angle * power,
            IsWeight = IsWeight || other.IsWeight,
        };
}

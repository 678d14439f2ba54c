namespace ImpactGrid.Inputs.Formulas;

/// <summary>A value that a formula can name.</summary>
/// <param name="Name">Such as <c>dent</c>.</param>
/// <param name="Column">A second name that says the unit, such as <c>dent_mm</c>.</param>
/// <param name="Unit">The unit that the value is kept in; empty for a plain number and for text.</param>
/// <param name="Slot">Its place in <see cref="Slots"/>.</param>
public sealed record Symbol(string Name, string Column, string Unit, int Slot)
{
    /// <summary>A third name, such as <c>pipe.diameter</c>.</summary>
    public string? Alias { get; init; }

    /// <summary>Null for a number.</summary>
    public Vocabulary? Vocabulary { get; init; }

    /// <summary>Whether a word is kept as a number: its position among the vocabulary's words.</summary>
    public bool HoldsPosition { get; init; }

    /// <summary>Null where an empty value is always unknown.</summary>
    public Unbounded? Unbounded { get; init; }
}

/// <summary>The texts that a name can hold.</summary>
/// <param name="Words">All of them, or none where they cannot be listed.</param>
/// <param name="Spell">Gives the stored spelling of what a user wrote, or throws why it is no such text.</param>
public sealed record Vocabulary(IReadOnlyList<string> Words, Func<string, string> Spell);

/// <summary>Says when an empty value stands for a result that grows without bound.</summary>
/// <param name="WitnessSlot">The value is unbounded where this slot, which may be its own, is empty too.</param>
/// <param name="Infinity">Positive or negative infinity.</param>
public sealed record Unbounded(int WitnessSlot, double Infinity);

/// <summary>The values of one case. An empty number is NaN, and an empty text is null.</summary>
public readonly record struct Slots(double[] Numbers, string?[] Texts);

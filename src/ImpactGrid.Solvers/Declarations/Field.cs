using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Declarations;

public enum FieldKind
{
    Number,

    /// <summary>A whole number.</summary>
    Integer,

    /// <summary>One of a list of words. A case holds its position in the list.</summary>
    Choice,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>A size such as 318.5x6.9. Whoever sets it also sets <c>diameter</c> and <c>thickness</c>.</summary>
    Pipe,

    /// <summary>The name of a file that is stored with the run.</summary>
    File,
}

/// <summary>A named input or output of a solver, or a label that a design adds.</summary>
public sealed class Field(string name, FieldKind kind, Unit unit, string description)
{
    public string Name { get; } = name;

    public FieldKind Kind { get; } = kind;

    public Unit Unit { get; } = unit;

    public string Description { get; } = description;

    /// <summary>Where a <see cref="Case"/> keeps the value.</summary>
    public int Slot { get; set; }

    /// <summary>The version of its solver that added it. Columns are in this order, so old ones stay put.</summary>
    public int Since { get; set; } = 1;

    public bool IsInput { get; set; }

    public bool IsOutput { get; set; }

    /// <summary>
    /// An input that only carries a formula's result into the solver, as a joint's place does. It is stored in the
    /// last columns, and lists of inputs leave it out because they show the formula.
    /// </summary>
    public bool IsIntermediate { get; set; }

    public Bounds Bounds { get; init; } = Bounds.Any;

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>In the field's unit; for a choice, its position.</summary>
    public double? Default { get; init; }

    public string? DefaultText { get; init; }

    /// <summary>An input that a case can do without, or an output that can stay empty.</summary>
    public bool Optional { get; init; }

    /// <summary>
    /// An optional output that is empty only where it grows without bound, so that it is then over any limit.
    /// </summary>
    public bool EmptyIsInfinite { get; init; }

    /// <summary>
    /// For an output that can also be empty for another reason: it is infinite where this other output, which has
    /// <see cref="EmptyIsInfinite"/>, is empty too.
    /// </summary>
    public Field? InfiniteWith { get; init; }

    /// <summary>Whether the infinity that an empty value stands for is below every limit instead of above.</summary>
    public bool InfinityIsNegative { get; init; }

    /// <summary>
    /// What <c>new</c> writes for this input, as study text. The examples of a solver together make a study that runs.
    /// </summary>
    public string? Example { get; init; }

    /// <summary>
    /// Checks and parses the file of a <see cref="FieldKind.File"/> input; throws
    /// <see cref="Errors.BadInputException"/>.
    /// </summary>
    public Func<InputFile, object>? ReadFile { get; init; }

    /// <summary>For a pipe other than the solver's own <c>pipe</c>, the inputs that receive its two sizes.</summary>
    public PipeParts? Parts { get; set; }

    public string Column => Unit.Symbol.Length == 0 ? Name : $"{Name}_{Unit.Suffix}";

    /// <summary>Whether a case keeps the value as a string.</summary>
    public bool HoldsText => Kind is FieldKind.Text or FieldKind.Pipe or FieldKind.File;

    public override string ToString() => Name;
}

public sealed record PipeParts(Field Diameter, Field Thickness);

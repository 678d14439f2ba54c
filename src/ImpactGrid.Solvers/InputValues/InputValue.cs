using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.InputValues;

/// <summary>One value of an input, as a <see cref="Case"/> keeps it.</summary>
/// <param name="Number">In the field's unit; for a choice, its position; NaN for text.</param>
public readonly record struct InputValue(double Number, string? Text = null, PipeSize Pipe = default)
{
    public static InputValue Of(PipeSize size) => new(double.NaN, size.ToString(), size);
}

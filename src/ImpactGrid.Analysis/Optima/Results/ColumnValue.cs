using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima.Results;

/// <summary>One value of a row: a text, or else a number, which is NaN where the cell is empty.</summary>
public readonly record struct ColumnValue(string Column, double Number, string? Text)
{
    public static string Describe(IEnumerable<ColumnValue> cells) =>
        string.Join(", ", cells.Select(cell => $"{cell.Column} {cell}"));

    /// <summary>With every digit, since a design that is rounded may no longer hold.</summary>
    public override string ToString() => Text ?? (double.IsNaN(Number) ? "" : ValueText.Of(Number));
}

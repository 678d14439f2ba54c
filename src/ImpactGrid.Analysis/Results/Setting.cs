using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Analysis.Results;

/// <summary>A text, or else a number in the unit of the input's column.</summary>
public readonly record struct Setting(double Number, string? Text)
{
    public static Setting Of(RowBlock rows, int column, int row) =>
        rows.Texts[column] is { Length: > 0 } texts
            ? new(double.NaN, texts[row] ?? "")
            : new(rows.Numbers[column][row], null);
}

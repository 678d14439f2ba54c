namespace ImpactGrid.Inputs.Tables;

/// <summary>What a workbook knows of a cell. In a CSV file every cell is text.</summary>
internal enum CellKind : byte
{
    Text,

    /// <summary>Its text has a decimal point, no thousands marks, and any unit that the cell shows.</summary>
    Number,

    /// <summary>A number that a formula makes of other cells in its column, as a sum or an average does.</summary>
    Summary,

    /// <summary>A number that is shown in thousands or millions, with no unit to say so.</summary>
    Scaled,

    /// <summary>A date or a time of day.</summary>
    Date,

    /// <summary>Such as #DIV/0!.</summary>
    Error,

    /// <summary>A formula with no stored result.</summary>
    Uncalculated,
}

/// <param name="Text">The value with all its digits.</param>
/// <param name="Shown">What the user sees, where that differs.</param>
internal readonly record struct TableCell(string Text, CellKind Kind = CellKind.Text, string? Shown = null)
{
    public static TableCell Empty { get; } = new("");
}

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>A spreadsheet runs text that starts like a formula, unless an apostrophe stands before it.</summary>
internal static class FormulaGuard
{
    /// <summary>
    /// Whether text that begins so needs an apostrophe before it. An apostrophe does too, or its own could not be told
    /// from ours.
    /// </summary>
    public static bool Starts(char first) => first is '=' or '+' or '-' or '@' or '\t' or '\r' or '\'';
}

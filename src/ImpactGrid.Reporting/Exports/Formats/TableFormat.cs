using System.Globalization;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Rows for reading on a terminal, with numbers rounded.</summary>
public static class TableFormat
{
    private const int Digits = 7;

    public static void Write(ReadOnlyQuery rows, Stream stream)
    {
        using var output = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        TextTable.Write(output, rows.Columns, Texts(rows));
    }

    private static IEnumerable<string?[]> Texts(ReadOnlyQuery rows)
    {
        while (rows.Read())
        {
            yield return [.. Enumerable.Range(0, rows.Columns.Count).Select(column => TextOf(rows[column]))];
        }
    }

    private static string? TextOf(SqlValue cell) =>
        cell.Type switch
        {
            SqlType.Integer => cell.Integer.ToString(CultureInfo.InvariantCulture),
            SqlType.Real => double.IsFinite(cell.Real)
                ? Figures.Number(cell.Real, Digits)
                : cell.Real.ToString(CultureInfo.InvariantCulture),
            _ => cell.Text,
        };
}

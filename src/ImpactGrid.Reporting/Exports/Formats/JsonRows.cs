using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Writes each row as a JSON object on a line of its own.</summary>
public sealed class JsonRows(ReadOnlyQuery rows, Stream stream)
{
    private readonly Utf8Output output = new(stream, rows.Columns.Count);
    private readonly byte[][] keys =
    [
        .. rows.Columns.Select(
            (name, column) => Encoding.UTF8.GetBytes($"{(column == 0 ? '{' : ',')}\"{Escaped(name)}\":")
        ),
    ];

    public void WriteLines()
    {
        while (rows.Read())
        {
            WriteRow();
            output.Write("\n"u8);
        }

        output.Flush();
    }

    /// <returns>Whether rows were left out to keep within the limits.</returns>
    public bool WriteArray(long mostRows = long.MaxValue, long mostBytes = long.MaxValue)
    {
        output.Write("["u8);
        var more = rows.Read();
        while (more && rows.RowsRead <= mostRows && output.Length < mostBytes)
        {
            output.Write(rows.RowsRead == 1 ? "\n"u8 : ",\n"u8);
            WriteRow();
            more = rows.Read();
        }

        output.Write(rows.RowsRead == 0 ? "]\n"u8 : "\n]\n"u8);
        output.Flush();
        return more;
    }

    private static JsonEncodedText Escaped(string text) =>
        JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);

    private void WriteRow()
    {
        for (var column = 0; column < keys.Length; column++)
        {
            output.Write(keys[column]);
            var cell = rows[column];
            switch (cell.Type)
            {
                case SqlType.Null:
                    output.Write("null"u8);
                    break;

                // JSON has no word for infinity. This is SQLite's own spelling, which Python and JavaScript read as
                // such.
                case SqlType.Real when double.IsInfinity(cell.Real):
                    output.Write(cell.Real > 0 ? "9e999"u8 : "-9e999"u8);
                    break;
                case SqlType.Integer or SqlType.Real:
                    output.WriteNumber(cell, column);
                    break;
                default:
                    var plain =
                        cell.Type == SqlType.Text
                        && JavaScriptEncoder.UnsafeRelaxedJsonEscaping.FindFirstCharacterToEncodeUtf8(cell.Bytes) < 0;
                    output.Write("\""u8);
                    output.Write(plain ? cell.Bytes : Escaped(cell.Text!).EncodedUtf8Bytes);
                    output.Write("\""u8);
                    break;
            }
        }

        output.Write("}"u8);
    }
}

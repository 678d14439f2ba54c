using System.Buffers;
using System.Text;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>
/// Rows as comma-separated UTF-8. Text that a spreadsheet would run gets an apostrophe before it, which the table
/// reader takes off.
/// </summary>
public sealed class CsvFormat() : ExportFormat("csv", "text/csv; charset=utf-8")
{
    // In much of Europe, Excel splits at semicolons.
    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create(",;\"\t\r\n"u8);

    public override long Write(CaseSelection cases, CaseOrder order, Func<Stream> open, CancellationToken cancellation)
    {
        using var rows = cases.Read(order, TimeSpan.MaxValue, cancellation);
        WriteFile(rows, open());
        return rows.RowsRead;
    }

    /// <summary>
    /// With a byte-order mark, or Excel would read the file in the system's code page and garble Japanese.
    /// </summary>
    public static void WriteFile(ReadOnlyQuery rows, Stream stream)
    {
        stream.Write(Encoding.UTF8.Preamble);
        Write(rows, stream);
    }

    public static void Write(ReadOnlyQuery rows, Stream stream)
    {
        var count = rows.Columns.Count;
        var output = new Utf8Output(stream, count);
        foreach (var (column, name) in rows.Columns.Index())
        {
            WriteText(output, Encoding.UTF8.GetBytes(name));
            output.Write(column + 1 < count ? ","u8 : "\n"u8);
        }

        while (rows.Read())
        {
            for (var column = 0; column < count; column++)
            {
                var cell = rows[column];
                switch (cell.Type)
                {
                    case SqlType.Integer or SqlType.Real:
                        output.WriteNumber(cell, column);
                        break;
                    case SqlType.Text:
                        WriteText(output, cell.Bytes);
                        break;
                    case SqlType.Blob:
                        WriteText(output, Encoding.UTF8.GetBytes(cell.Text!));
                        break;

                    // A lone NULL would be a blank line, which readers skip.
                    case SqlType.Null when count == 1:
                        WriteText(output, []);
                        break;
                }

                output.Write(column + 1 < count ? ","u8 : "\n"u8);
            }
        }

        output.Flush();
    }

    private static void WriteText(Utf8Output output, ReadOnlySpan<byte> text)
    {
        var quoted = text.IsEmpty || text.ContainsAny(NeedQuotes) || HasOuterSpace(text);
        output.Write(quoted ? "\""u8 : []);
        output.Write(!text.IsEmpty && FormulaGuard.Starts((char)text[0]) ? "'"u8 : []);
        while (quoted && text.IndexOf((byte)'"') is >= 0 and var quote)
        {
            output.Write(text[..(quote + 1)]);
            output.Write("\""u8);
            text = text[(quote + 1)..];
        }

        output.Write(text);
        output.Write(quoted ? "\""u8 : []);
    }

    private static bool HasOuterSpace(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var first, out _);
        Rune.DecodeLastFromUtf8(text, out var last, out _);
        return Rune.IsWhiteSpace(first) || Rune.IsWhiteSpace(last);
    }
}

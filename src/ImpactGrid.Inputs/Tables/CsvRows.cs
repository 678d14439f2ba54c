using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using nietras.SeparatedValues;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Splits separated text into rows, one at a time. Spaces outside quotes are dropped.</summary>
internal static class CsvRows
{
    public static IEnumerable<TableRow> Read(InputFile file, Encoding encoding, char separator)
    {
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = Guard(file, () => options.From(TextDecoder.Open(file, encoding)));
        var text = new StringBuilder();
        Func<bool> advance = reader.MoveNext;

        // Without a header Sep gives the first two rows one line number, so the lines are counted here.
        for (var line = 1; Guard(file, advance); line += LinesIn(reader.Current.Span))
        {
            yield return Copy(reader.Current, line, text, file, separator);
        }
    }

    private static int LinesIn(ReadOnlySpan<char> row) =>
        row.ContainsAny('\n', '\r') ? 1 + row.Count('\n') + row.Count('\r') - row.Count("\r\n") : 1;

    private static T Guard<T>(InputFile file, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (NotSupportedException)
        {
            throw new BadInputException(
                "A row is longer than 16 million characters. Look for a quote that is never closed.",
                file.Name
            );
        }
    }

    private static TableRow Copy(SepReader.Row row, int line, StringBuilder text, InputFile file, char separator)
    {
        Table.RequireWidth(row.ColCount, file.Name, line);
        var ends = new int[row.ColCount];
        text.Clear();
        for (var column = 0; column < ends.Length; column++)
        {
            var cell = row[column].Span.Trim().TrimEnd('\0');

            // A cell is quoted if it is enclosed in quotes and every quote within is doubled.
            if (cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
            {
                text.Append(inner).Replace("\"\"", "\"", text.Length - inner.Length, inner.Length);
            }
            else if (cell.Contains('"') && cell.ContainsAny(separator, '\n', '\r'))
            {
                // An inch mark would otherwise swallow the cells and rows up to the next one.
                throw new BadInputException(
                    "A quote (\") is not closed within its cell. "
                        + "Put the whole cell in quotes and double each quote inside it.",
                    file.Name,
                    line
                );
            }
            else
            {
                text.Append(cell);
            }

            ends[column] = text.Length;
        }

        return new TableRow(line, text.ToString(), ends);
    }
}

using System.Globalization;
using System.Text;
using Spectre.Console;

namespace ImpactGrid.Reporting.Text;

/// <summary>Aligned columns for a terminal. A column that holds only numbers is set to the right.</summary>
public static class TextTable
{
    /// <summary>Rows past these stream out, and widen a column only from where they need it.</summary>
    private const int RowsMeasured = 1000;

    /// <summary>One long message must not push every other row off the screen.</summary>
    private const int WidestPadding = 60;

    /// <summary>Every line ends with a line break.</summary>
    public static string Of(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string?>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(text, headings, rows);
        return text.ToString();
    }

    public static void Write(
        TextWriter output,
        IReadOnlyList<string> headings,
        IEnumerable<IReadOnlyList<string?>> rows
    )
    {
        var widths = new int[headings.Count];
        bool[]? right = null;
        foreach (var block in Blocks(rows.Prepend(headings)))
        {
            for (var column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(
                    widths[column],
                    Math.Min(WidestPadding, block.Max(row => WidthOf(row[column])))
                );
            }

            if (right is null)
            {
                right = [.. widths.Select((_, column) => HoldsNumbers(block.Skip(1), column))];
                block.Insert(1, [.. widths.Select(width => new string('-', width))]);
            }

            foreach (var row in block)
            {
                output.WriteLine(Line(row, widths, right));
            }
        }
    }

    /// <summary>
    /// Shows as an escape each character that would move the cursor, color the screen or turn the line around.
    /// </summary>
    public static string Printable(string text) =>
        !text.Any(IsUnprintable)
            ? text
            : string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        '\n' => "\\n",
                        '\r' => "\\r",
                        '\t' => "\\t",
                        _ => IsUnprintable(letter) ? $"\\u{(int)letter:x4}" : letter.ToString(),
                    }
                )
            );

    private static IEnumerable<List<string[]>> Blocks(IEnumerable<IReadOnlyList<string?>> rows)
    {
        const int MostCharactersHeld = 4 << 20;
        var (block, characters) = (new List<string[]>(), 0L);
        foreach (var row in rows)
        {
            block.Add([.. row.Select(cell => Printable(cell ?? ""))]);
            characters += block[^1].Sum(cell => (long)cell.Length);
            if (block.Count > RowsMeasured || characters > MostCharactersHeld)
            {
                yield return block;
                (block, characters) = ([], 0);
            }
        }

        if (block.Count > 0)
        {
            yield return block;
        }
    }

    private static string Line(string[] row, int[] widths, bool[] right)
    {
        var line = new StringBuilder();
        foreach (var (column, cell) in row.Index())
        {
            var padding = Math.Max(0, widths[column] - WidthOf(cell));
            line.Append(' ', right[column] ? padding : 0).Append(cell).Append(' ', right[column] ? 2 : padding + 2);
        }

        return line.ToString().TrimEnd(' ');
    }

    private static bool HoldsNumbers(IEnumerable<string[]> rows, int column)
    {
        var filled = rows.Select(row => row[column]).Where(cell => cell is not ("" or "-")).ToList();
        return filled.Count > 0 && filled.TrueForAll(IsNumber);
    }

    private static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static bool IsNumber(string cell) =>
        double.TryParse(
            cell.AsSpan().TrimEnd('%'),
            NumberStyles.Float | NumberStyles.AllowThousands,
            CultureInfo.InvariantCulture,
            out _
        );

    private static int WidthOf(string cell) => Ascii.IsValid(cell) ? cell.Length : cell.GetCellWidth();
}

using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Files;

/// <summary>Finds a text file's encoding: UTF-8, UTF-16 or UTF-32, Shift_JIS, or Windows-1252.</summary>
public static class TextDecoder
{
    private static readonly SearchValues<byte> CellEnds = SearchValues.Create(",;\t\"\r\n"u8);

    public static Encoding ShiftJis => CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(InputFile file)
    {
        using var reader = Open(file, Detect(file));
        return reader.ReadToEnd();
    }

    /// <summary>A byte-order mark is skipped.</summary>
    public static TextReader Open(InputFile file, Encoding encoding) =>
        new StreamReader(new MemoryStream(file.Content), encoding, true, 1 << 14);

    public static Encoding Detect(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Content;
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            // The reader follows the mark.
            return Encoding.UTF8;
        }

        // Text in UTF-16 has a zero in every ASCII character, all on the same side.
        var head = bytes[..Math.Min(bytes.Length, 4096)];
        var zeros = new int[2];
        for (var at = 0; at < head.Length; at++)
        {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }

        var (even, odd) = (zeros[0], zeros[1]);
        if ((even + odd) * 10 <= head.Length)
        {
            return Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(file);
        }

        if (odd > 4 * even || even > 4 * odd)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        throw new BadInputException(
            "This is not a text file. Save it as UTF-8 text, or a table as CSV or .xlsx.",
            file.Name
        );
    }

    /// <summary>
    /// A notice with a sample of the text, where the encoding is a guess; otherwise null. Any bytes are valid
    /// Windows-1252, and Chinese or Korean text passes for the half-width kana of Shift_JIS.
    /// </summary>
    public static string? DoubtAbout(InputFile file, Encoding encoding)
    {
        if (encoding is UTF8Encoding or UnicodeEncoding)
        {
            return null;
        }

        var isJapanese = encoding.CodePage == ShiftJis.CodePage;
        if (
            isJapanese
            && JapaneseSigns(file.Content) is { Pairs: >= 4 } signs
            && signs.Pairs > signs.Others + signs.KanaRuns
        )
        {
            return null;
        }

        var first = file.Content.AsSpan().IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        var start = file.Content.AsSpan(0, first).LastIndexOfAny(CellEnds) + 1;
        var sample = encoding.GetString(file.Content, start, Math.Min(100, file.Content.Length - start));
        return $"the file does not say its encoding, and is read as {(isJapanese ? "Shift_JIS" : "Windows-1252")}. "
            + $"If {Suggestion.Quote(sample.Split(',', ';', '\t', '"', '\r', '\n')[0])} is garbled, save it as UTF-8.";
    }

    private static Encoding Legacy(InputFile file)
    {
        var isMarkedUtf8 = file.Content is [0xEF, 0xBB, 0xBF, ..];
        if (!isMarkedUtf8 && JapaneseSigns(file.Content) is { AreEnough: true })
        {
            return ShiftJis;
        }

        var (valid, invalid, firstInvalid) = (0, 0, -1);
        for (var at = 0; at < file.Content.Length;)
        {
            if (Rune.DecodeFromUtf8(file.Content.AsSpan(at), out _, out var length) != OperationStatus.Done)
            {
                invalid++;
                firstInvalid = firstInvalid < 0 ? at : firstInvalid;
            }
            else if (length > 1)
            {
                valid++;
            }

            at += length;
        }

        return !isMarkedUtf8 && valid < invalid
            ? Western
            : throw new BadInputException(
                "The file is UTF-8, but this line has text in another encoding. Retype it and save the file as UTF-8.",
                file.Name,
                file.Content.AsSpan(0, firstInvalid).Count((byte)'\n') + 1
            );
    }

    /// <summary>
    /// Many Western texts are valid Shift_JIS too: é and the next letter make a rare kanji, and ² is a half-width kana.
    /// So this counts the characters that Western text hardly has. Null if the bytes are not Shift_JIS at all.
    /// </summary>
    private static Signs? JapaneseSigns(ReadOnlySpan<byte> bytes)
    {
        var (pairs, kanaRuns, others) = (0, 0, 0);
        var inRun = 0;
        for (var at = 0; at < bytes.Length; at++)
        {
            var lead = bytes[at];
            if (lead < 0x80)
            {
                inRun = 0;
                continue;
            }

            inRun++;
            if (lead is >= 0xA1 and <= 0xDF)
            {
                kanaRuns += inRun >= 3 ? 1 : 0;
                others += inRun >= 3 ? 0 : 1;
                continue;
            }

            at++;
            if (lead is 0x80 or 0xA0 or > 0xFC || at == bytes.Length || bytes[at] is < 0x40 or 0x7F or > 0xFC)
            {
                return null;
            }

            // These leads are quotes, dashes and letters in Windows-1252, where an ASCII letter would follow them.
            var isWesternLead = lead is 0x84 or 0x85 or 0x8A or 0x8C or 0x8E or (>= 0x91 and <= 0x97) or >= 0x99;
            var isPerMille = lead == 0x89 && bytes[at] == ']';
            var isTelling = lead < 0xA0 && !isPerMille && (!isWesternLead || bytes[at] > 'z' || inRun > 1);
            pairs += isTelling ? 1 : 0;
            others += isTelling ? 0 : 1;
        }

        return new Signs(pairs, kanaRuns, others);
    }

    /// <param name="Pairs">Two-byte characters that would be nonsense in Windows-1252.</param>
    /// <param name="KanaRuns">Half-width kana that are third or later in a row.</param>
    /// <param name="Others">Characters that fit both encodings.</param>
    private sealed record Signs(int Pairs, int KanaRuns, int Others)
    {
        public bool AreEnough => Pairs + KanaRuns > 0 && 3 * (Pairs + KanaRuns) >= Others;
    }
}

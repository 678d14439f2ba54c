using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Files;

/// <summary>Finds a text file's encoding: UTF-8, UTF-16 or UTF-32, Shift_JIS, or Windows-1252.</summary>
public static class TextDecoder
{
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
        var (even, odd) = (0, 0);
        for (var i = 0; i < head.Length; i++)
        {
            _ =
                head[i] != 0 ? 0
                : i % 2 == 0 ? even++
                : odd++;
        }

        if ((even + odd) * 10 > head.Length)
        {
            return odd > 4 * even ? Encoding.Unicode
                : even > 4 * odd ? Encoding.BigEndianUnicode
                : throw new BadInputException(
                    "This is not a text file. Save it as UTF-8 text, or a table as CSV or .xlsx.",
                    file.Name
                );
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(file);
    }

    private static Encoding Legacy(InputFile file)
    {
        var marked = file.Content is [0xEF, 0xBB, 0xBF, ..];
        if (!marked && LooksJapanese(file.Content))
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        }

        var (valid, invalid, firstInvalid) = (0, 0, 0);
        for (var position = 0; position < file.Content.Length;)
        {
            var done =
                Rune.DecodeFromUtf8(file.Content.AsSpan(position), out _, out var length) == OperationStatus.Done;
            valid += done && length > 1 ? 1 : 0;
            firstInvalid = !done && invalid++ == 0 ? position : firstInvalid;
            position += length;
        }

        return !marked && valid < invalid
            ? CodePagesEncodingProvider.Instance.GetEncoding(1252)!
            : throw new BadInputException(
                "The file is UTF-8, but this line has text in another encoding. Retype it and save the file as UTF-8.",
                file.Name,
                file.Content.AsSpan(0, firstInvalid).Count((byte)'\n') + 1
            );
    }

    // Many Western texts are valid Shift_JIS too (é and the next letter make a rare kanji, ² is a half-width kana),
    // so it takes pairs that Western text hardly has: a lead byte that is no letter or quote there, or two high bytes.
    private static bool LooksJapanese(ReadOnlySpan<byte> bytes)
    {
        var (telling, others, run) = (0, 0, 0);
        for (var i = 0; i < bytes.Length; i++)
        {
            var lead = bytes[i];
            if (lead < 0x80)
            {
                run = 0;
            }
            else if (lead is >= 0xA1 and <= 0xDF)
            {
                _ = ++run >= 3 ? telling++ : others++;
            }
            else if (lead is 0x80 or 0xA0 or > 0xFC || ++i == bytes.Length || bytes[i] is < 0x40 or 0x7F or > 0xFC)
            {
                return false;
            }
            else
            {
                var western = lead is 0x84 or 0x85 or 0x8A or 0x8C or 0x8E or (>= 0x91 and <= 0x97) or >= 0x99;
                _ = lead < 0xA0 && (!western || bytes[i] > 'z' || run > 0) ? telling++ : others++;
                run++;
            }
        }

        return telling > 0 && telling * 3 >= others;
    }
}

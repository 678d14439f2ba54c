namespace ImpactGrid.Testing;

/// <summary>
/// Seeded damage to good text, for parsers that must answer every input with a value or a clear error.
/// </summary>
internal static class Fuzz
{
    private static readonly string[] Pieces =
    [
        .. "0019.,;-+eE^*/()[]{}<>=!:#&'\"%x \t\n\r\0²⁻×·φ㎜　１，ｍ鋼\uD800".Select(letter => letter.ToString()),
        "1e308",
        "1e-400",
        "99999999999999999999",
        "NaN",
        "null",
        "mm",
        "ton",
        ": ",
        ", ",
        "- ",
        "&a ",
        "*a",
        "---\n",
        "\n  ",
        "1,234",
    ];

    public static IEnumerable<string> Mutations(int seed, int count, params string[] samples)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < count; trial++)
        {
            var text = samples[random.Next(samples.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at))
                    .Insert(at, random.Next(4) == 0 ? "" : Pieces[random.Next(Pieces.Length)]);
            }

            yield return text;
        }
    }

    /// <summary>
    /// True if the text was read and false if it was refused as bad input. Any other exception is thrown on, with the
    /// text.
    /// </summary>
    public static bool Survives(string text, Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (Exception fault)
        {
            // By name, because this file is also compiled into projects that cannot see the type.
            return fault.GetType().Name == "BadInputException" && fault.Message.Length > 20
                ? false
                : throw new InvalidOperationException(
                    $"No clear error for: {System.Text.Json.JsonSerializer.Serialize(text)}",
                    fault
                );
        }
    }
}

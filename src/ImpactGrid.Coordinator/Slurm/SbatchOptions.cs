using System.Globalization;
using System.Text;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Coordinator.Slurm;

/// <summary>The user's own options for sbatch. They are split here, and no shell ever reads them.</summary>
public sealed class SbatchOptions
{
    /// <summary>With any of these, a submission is not one job that can be found and canceled by name.</summary>
    private static readonly string[] Refused =
    [
        "--job-name",
        "-J",
        "--array",
        "-a",
        "--clusters",
        "-M",
        "--wait",
        "-W",
        "--wrap",
        "--test-only",
    ];

    private SbatchOptions(List<string> words) => Words = words;

    public IReadOnlyList<string> Words { get; }

    /// <summary>Null where the options do not say.</summary>
    public int? CpusPerTask
    {
        get
        {
            var text = ValueOf("--cpus-per-task") ?? ValueOf("-c");
            return int.TryParse(text, CultureInfo.InvariantCulture, out var cpus) && cpus > 0 ? cpus : null;
        }
    }

    /// <exception cref="BadInputException">A quote is open, or an option would hide the jobs from us.</exception>
    public static SbatchOptions Parse(string text)
    {
        var options = new SbatchOptions(Split(text));
        if (options.Words is [var first, ..] && !first.StartsWith('-'))
        {
            throw new BadInputException(
                "--slurm-options takes options for sbatch, such as \"--time=4:00:00\", and "
                    + $"{Suggestion.Quote(first)} is none."
            );
        }

        if (Array.Find(Refused, name => options.ValueOf(name) is not null) is { } refused)
        {
            throw new BadInputException(
                $"--slurm-options cannot have {refused}: each worker is one job, which ImpactGrid names, "
                    + "watches and cancels."
            );
        }

        return options;
    }

    private static List<string> Split(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        char? openQuote = null;
        foreach (var letter in text + " ")
        {
            if (letter == openQuote)
            {
                openQuote = null;
            }
            else if (openQuote is null && letter is '"' or '\'')
            {
                openQuote = letter;
            }
            else if (openQuote is not null || !char.IsWhiteSpace(letter))
            {
                word.Append(letter);
            }
            else if (word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }
        }

        return openQuote is null
            ? words
            : throw new BadInputException($"--slurm-options has a {openQuote} that is not closed.");
    }

    /// <summary>From <c>--name=value</c>, <c>-nvalue</c> or the word after the name. The last one counts.</summary>
    private string? ValueOf(string name)
    {
        var joined = name.StartsWith("--", StringComparison.Ordinal) ? name + "=" : name;
        for (var index = Words.Count - 1; index >= 0; index--)
        {
            if (Words[index] == name)
            {
                return Words.ElementAtOrDefault(index + 1) ?? "";
            }

            if (Words[index].StartsWith(joined, StringComparison.Ordinal))
            {
                return Words[index][joined.Length..];
            }
        }

        return null;
    }
}

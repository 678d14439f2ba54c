using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Templates;

/// <summary>
/// A deck with places such as <c>{{span}}</c> or <c>{{span:F10.3}}</c>. It is read once, so a later edit cannot reach a
/// case, and it is handled as bytes, so its encoding and line ends stay as the program wants them. Words are written in
/// that encoding too.
/// </summary>
internal sealed partial class Template
{
    private const string NotInEncoding = "cannot be written in the template's encoding";

    private readonly byte[] content;
    private readonly List<Place> places = [];
    private readonly Encoding? encoding;

    /// <param name="name">Its name in the case's folder.</param>
    /// <param name="unreadable">Inputs that exist, but whose own problems kept them out of the list.</param>
    public Template(string name, InputFile file, List<Field> inputs, IReadOnlySet<string> unreadable)
    {
        (Name, content) = (name, file.Content);
        var startsAsUtf16 = content is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [_, 0, _, 0, ..] or [0, _, 0, _, ..];
        if (startsAsUtf16 && content.AsSpan().IndexOf("{\0{\0"u8) >= 0)
        {
            throw new BadInputException("A template in UTF-16 cannot be filled in. Save it as UTF-8.", file.Name);
        }

        var problems = new ProblemList(file.Name);
        var (line, counted) = (1, 0);
        foreach (
            var match in Placeholder().Matches(Encoding.Latin1.GetString(content)).TakeWhile(_ => problems.Count < 100)
        )
        {
            (line, counted) = (line + content.AsSpan(counted..match.Index).Count((byte)'\n'), match.Index);
            if (!unreadable.Contains(match.Groups["name"].Value))
            {
                problems.Try(line, Suggestion.Quote(match.Value), () => places.Add(PlaceOf(match, inputs)));
            }
        }

        var words = places.SelectMany(place => place.Input.Choices).Where(word => !Ascii.IsValid(word)).ToList();
        encoding = EncodingOf(file, words);
        if (words.Find(word => !CanWrite(encoding, word)) is { } unwritable)
        {
            problems.Add($"The choice {Suggestion.Quote(unwritable)} {NotInEncoding}. Save the template as UTF-8.");
        }

        problems.ThrowIfAny();

        // Version 0.1.0 wrote every word as UTF-8, so the results of such a template are not the ones it gave.
        var isRecoded = words.Count > 0 && encoding is not UTF8Encoding;
        Hash = Convert.ToHexString(SHA256.HashData(file.Content)) + (isRecoded ? $"+{encoding!.CodePage}" : "");
    }

    public string Name { get; }

    public string Hash { get; }

    public static bool HasPlaceholder(string text) => Placeholder().IsMatch(text);

    /// <exception cref="UnsolvedCaseException">A value cannot be written safely or does not fit.</exception>
    public byte[] Fill(Case values)
    {
        using var filled = new MemoryStream(content.Length);
        var copied = 0;
        foreach (var place in places)
        {
            filled.Write(content.AsSpan(copied..place.Start));
            filled.Write((encoding ?? Encoding.ASCII).GetBytes(TextOf(place, values)));
            copied = place.End;
        }

        filled.Write(content.AsSpan(copied));
        return filled.ToArray();
    }

    /// <summary>Null for a deck that is not text in one encoding. One of plain ASCII counts as UTF-8.</summary>
    /// <param name="words">The choices that it must take. They settle a deck with too little text to tell.</param>
    private static Encoding? EncodingOf(InputFile file, List<string> words)
    {
        var detected = new ProblemList(null).Read(null, null, () => TextDecoder.Detect(file));
        if (detected is null or UTF8Encoding || words.TrueForAll(word => CanWrite(detected, word)))
        {
            return detected is UnicodeEncoding ? null : detected;
        }

        var japanese = TextDecoder.ShiftJis;
        var isJapanese = japanese.GetBytes(japanese.GetString(file.Content)).AsSpan().SequenceEqual(file.Content);
        return isJapanese ? japanese : detected;
    }

    private static bool CanWrite(Encoding? encoding, string word) =>
        Ascii.IsValid(word) || (encoding is not null && encoding.GetString(encoding.GetBytes(word)) == word);

    private static Place PlaceOf(Match match, List<Field> inputs)
    {
        var name = match.Groups["name"].Value;
        var input = inputs.Find(each => each.Name == name)
            ?? throw new BadInputException(
                $"{Suggestion.Quote(name)} is not an input. {Suggestion.For(name, inputs.Select(each => each.Name))}"
            );
        var format = match.Groups["rest"].Value.Trim() switch
        {
            "" => FieldFormat.Free,
            [':', .. var code] => FieldFormat.Parse(code.Trim(), input),
            _ => throw new BadInputException(
                $"A template does no arithmetic. Write {{{{{name}}}}}, or with a format {{{{{name}:F10.3}}}}."
            ),
        };
        return new Place(match.Index, match.Index + match.Length, input, format);
    }

    private string TextOf(Place place, Case values)
    {
        var input = place.Input;
        if (!values.Has(input))
        {
            throw new UnsolvedCaseException($"{Name} needs {input.Name}, which the study does not give");
        }

        // A choice comes from the solvers file. Free text comes from a study, and must not become a line, a field, an
        // option or a path.
        var text = values.Text(input);
        if (input.Kind == FieldKind.Text && !PlainWord().IsMatch(text!))
        {
            throw new UnsolvedCaseException(
                $"{input.Name} must be one plain word to go into {Name}",
                $"It is {Suggestion.Quote(text)}. Start with a letter or a digit and use only those and _ . "
                    + "+ -, or declare the input's choices."
            );
        }

        if (text is not null && !CanWrite(encoding, text))
        {
            throw new UnsolvedCaseException(
                $"{input.Name} {NotInEncoding}",
                $"It is {Suggestion.Quote(text)}. Save {Name} as UTF-8, or use plain letters."
            );
        }

        return (text is null ? place.Format.Write(values[input]) : place.Format.Write(text, encoding ?? Encoding.ASCII))
            ?? throw new UnsolvedCaseException(
                $"{input.Name} does not fit the format {place.Format.Code} in {Name}",
                $"It is {text ?? Inputs.Units.Quantity.Format(values[input], input.Unit)}, which would overflow "
                    + "the field or be rounded too far."
            );
    }

    // Braces that hold no name, as in the C array {{1, 2}}, are the deck's own.
    [GeneratedRegex(@"\{\{[ \t]*(?<name>[A-Za-z_][A-Za-z0-9_]*)(?<rest>[^{}\r\n]{0,80})\}\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^(?!.*\.\.)[\p{L}\p{Nd}][\p{L}\p{Nd}_.+-]{0,199}\z")]
    private static partial Regex PlainWord();

    private sealed record Place(int Start, int End, Field Input, FieldFormat Format);
}

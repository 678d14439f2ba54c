using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Templates;

/// <summary>
/// How a value fills a field of a deck: one of Fortran's edit descriptors, or a bare width for as many digits as fit.
/// </summary>
/// <param name="Letter">F, E, D, I or A; G for a bare width.</param>
internal sealed partial record FieldFormat(string Code, char Letter, int Width, int Decimals)
{
    /// <summary>The row states the value that the study gave, so the program must get nearly that one.</summary>
    private const double MaxRounding = 1e-3;

    /// <summary>Every digit that the value needs to read back the same.</summary>
    public static FieldFormat Free { get; } = new("", ' ', 0, 0);

    public static FieldFormat Parse(string code, Field input)
    {
        var isText = input.Kind is FieldKind.Text or FieldKind.Choice;
        var match = Descriptor().Match(code.ToUpperInvariant());
        var implied = input.Kind == FieldKind.Integer ? 'I' : 'G';
        var letter = match.Groups["letter"].Value.FirstOrDefault(isText ? 'A' : implied);
        var (width, decimals) = (Number("width"), Number("decimals"));
        var fitsInput = isText ? letter == 'A' : letter != 'A';
        var fitsLetter = match.Groups["decimals"].Success ? letter is 'F' or 'E' or 'D' : letter is 'I' or 'A' or 'G';
        return match.Success && fitsInput && fitsLetter && decimals < width
            ? new FieldFormat(code, letter, width, decimals)
            : throw new BadInputException(
                $"{Suggestion.Quote(code)} is not a format for {input.Name}. "
                    + $"Write {(isText ? "A8" : "F10.3, E12.5, D12.5, I5")} or just a width."
            );

        int Number(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <returns>Null where it does not fit. Decks count bytes, not letters.</returns>
    public string? Write(string text, Encoding encoding)
    {
        if (Width == 0)
        {
            return text;
        }

        var spare = Width - encoding.GetByteCount(text);
        return spare >= 0 ? text + new string(' ', spare) : null;
    }

    /// <returns>Null where it would overflow the field or be rounded too far.</returns>
    public string? Write(double value)
    {
        if (Width == 0)
        {
            return Print(value, "R");
        }

        var text = Letter switch
        {
            'I' => Print(value, "F0"),
            'F' => Fixed(value, Decimals),
            'E' or 'D' => Scientific(value, Decimals, "+00"),
            _ => Enumerable
                .Range(0, Math.Min(Width, 25))
                .SelectMany(decimals => new[] { Fixed(value, decimals), Scientific(value, decimals, "0") })
                .Where(each => each.Length <= Width)
                .MinBy(each => (Error(each, value), each.Contains('E', StringComparison.Ordinal))),
        };
        return
            text is null
            || text.Length > Width
            || Error(text, value) > (Letter == 'I' ? 0 : MaxRounding * Math.Abs(value))
            ? null
            : text.Replace('E', Letter == 'D' ? 'D' : 'E').PadLeft(Width);
    }

    private static double Error(string text, double value) =>
        Math.Abs(double.Parse(text, CultureInfo.InvariantCulture) - value);

    // Always with a point: without one, Fortran takes the last digits of a field for its decimals.
    private static string Fixed(double value, int decimals) =>
        Print(value, $"F{decimals}") + (decimals == 0 ? "." : "");

    private static string Scientific(double value, int decimals, string exponentForm)
    {
        var parts = Print(value, $"E{decimals}").Split('E');
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        var digits = Print(exponent, $"{exponentForm};-{exponentForm.TrimStart('+')}");
        return $"{parts[0]}{(decimals == 0 ? "." : "")}E{digits}";
    }

    private static string Print(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<letter>[FEDIA])?(?<width>[1-9][0-9]{0,2})(?:\.(?<decimals>[0-9]{1,2}))?\z")]
    private static partial Regex Descriptor();
}

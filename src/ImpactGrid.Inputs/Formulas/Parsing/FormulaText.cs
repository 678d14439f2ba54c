using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Formulas.Parsing;

/// <summary>A stretch of a formula's text, from its first character to the one after its last.</summary>
internal readonly record struct Place(int Start, int End)
{
    public Place Through(Place last) => new(Start, last.End);
}

/// <summary>A formula's text in plain characters and on one line, which can point at its own parts.</summary>
internal sealed class FormulaText
{
    private const int ShownBefore = 50;
    private const int ShownInAll = 100;

    /// <param name="written">With or without a leading equals sign.</param>
    public FormulaText(string written)
    {
        if (written.Length > Formula.MaxLength)
        {
            throw new BadInputException(
                $"The formula has {written.Length:N0} characters, more than the limit of {Formula.MaxLength:N0}. "
                    + "Give parts of it names of their own, under variables or outputs."
            );
        }

        var folded = string.Concat(Typography.Fold(written).Select(letter => char.IsControl(letter) ? ' ' : letter));
        Text = (folded.StartsWith('=') ? folded[1..] : folded).Trim();
    }

    public string Text { get; }

    public string this[Place place] => Text[place.Start..place.End];

    /// <summary>The message, followed by the formula with a mark under the place.</summary>
    public BadInputException Problem(Place place, string message)
    {
        var from = Math.Max(0, place.Start - ShownBefore);
        var to = Math.Min(Text.Length, from + ShownInAll);
        var lead = from > 0 ? "…" : "";
        var excerpt = lead + Text[from..to] + (to < Text.Length ? "…" : "");
        var indent = new string(' ', lead.Length + place.Start - from);
        var mark = new string('^', Math.Max(1, Math.Min(place.End, to) - place.Start));
        return new BadInputException($"At character {place.Start + 1}: {message}\n    {excerpt}\n    {indent}{mark}");
    }

    /// <summary>Runs a step whose problem names no place, and gives it this one.</summary>
    public T At<T>(Place place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (BadInputException bad)
        {
            throw Problem(place, bad.Message);
        }
    }
}

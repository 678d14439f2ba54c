namespace ImpactGrid.Inputs.Formulas.Terms;

/// <summary>A part of a checked formula that gives a word, a label or a pipe size; null where that is empty.</summary>
internal abstract class TextTerm
{
    public abstract string? Of(in Slots slots);
}

internal sealed class Word(string text) : TextTerm
{
    public override string Of(in Slots slots) => text;
}

internal sealed class StoredText(int slot) : TextTerm
{
    public static TextTerm For(Symbol symbol) =>
        symbol.HoldsPosition ? new StoredChoice(symbol.Slot, symbol.Vocabulary!.Words) : new StoredText(symbol.Slot);

    public override string? Of(in Slots slots) => slots.Texts[slot];
}

internal sealed class StoredChoice(int slot, IReadOnlyList<string> words) : TextTerm
{
    public override string? Of(in Slots slots) =>
        double.IsNaN(slots.Numbers[slot]) ? null : words[(int)slots.Numbers[slot]];
}

internal sealed class ChosenText(ConditionTerm condition, TextTerm then, TextTerm otherwise) : TextTerm
{
    public override string? Of(in Slots slots) =>
        condition.Test(slots, []).Holds switch
        {
            true => then.Of(slots),
            false => otherwise.Of(slots),
            null => null,
        };
}

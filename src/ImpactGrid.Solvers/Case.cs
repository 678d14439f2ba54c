using System.Runtime.CompilerServices;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers;

/// <summary>
/// The values of one case, a slot for each field, in the fields' own units so that what a user typed is what is stored.
/// An empty number is NaN and an empty text is null. One object serves case after case, so nothing is allocated.
/// </summary>
public sealed class Case
{
    public Case(int slots)
    {
        Numbers = new double[slots];
        Texts = new string?[slots];
        Array.Fill(Numbers, double.NaN);
    }

    public double[] Numbers { get; }

    public string?[] Texts { get; }

    public long Index { get; set; }

    /// <summary>A bit for each <see cref="Warning"/>.</summary>
    public long Warnings { get; set; }

    /// <summary>
    /// Why the case could not be solved. Its first line groups like cases, so that line holds no values of the case.
    /// </summary>
    public string? UnsolvedReason { get; set; }

    public double this[Field field]
    {
        get => Numbers[field.Slot];
        set => Numbers[field.Slot] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Field field) =>
        field.HoldsText ? Texts[field.Slot] is not null : !double.IsNaN(Numbers[field.Slot]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Si(Field field) => Numbers[field.Slot] * field.Unit.InSi;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSi(Field field, double value) => Numbers[field.Slot] = value / field.Unit.InSi;

    /// <summary>The text of a text field, or the word of a choice.</summary>
    public string? Text(Field field) =>
        field.Kind != FieldKind.Choice ? Texts[field.Slot]
        : Has(field) ? field.Choices[(int)Numbers[field.Slot]]
        : null;

    public void SetText(Field field, string? text) => Texts[field.Slot] = text;

    public void Clear(Field field) => (Numbers[field.Slot], Texts[field.Slot]) = (double.NaN, null);

    /// <param name="warning">Null for one that this version of the solver does not have.</param>
    public void WarnIf(bool condition, Warning? warning)
    {
        if (condition && warning is not null)
        {
            Warnings |= 1L << warning.Bit;
        }
    }

    /// <summary>Starts over from another case's values.</summary>
    public void Reset(Case template)
    {
        template.Numbers.CopyTo(Numbers, 0);
        template.Texts.CopyTo(Texts, 0);
        Warnings = 0;
        UnsolvedReason = null;
    }
}

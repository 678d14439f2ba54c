using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// The unit of a study's variable or output. It may hold a word that we do not know, such as a currency.
/// </summary>
internal static partial class OwnUnit
{
    /// <exception cref="BadInputException">The text is not a unit at all, or is an ambiguous one.</exception>
    public static Unit Of(string symbol)
    {
        var spelled = Unit.Spell(symbol);
        if (spelled is "" or "1" or "-")
        {
            return Unit.None;
        }

        var isAmbiguous = spelled == "mPa" || Typography.Key(spelled).Split('_').Any(part => part is "ton" or "tons");
        if (UnitParser.Parse(spelled) is null && (isAmbiguous || !Shape().IsMatch(spelled)))
        {
            // No conversion exists, so this throws the explanation that a parameter with this unit would get.
            Conversion.From(symbol, Unit.None);
        }

        return Unit.Of(spelled);
    }

    [GeneratedRegex(@"^(?=.{1,40}$)[\p{L}\p{Sc}°]+[1-9]?(?:[*/]\(?[\p{L}\p{Sc}°]+[1-9]?\)?)*$")]
    private static partial Regex Shape();
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Studies.Formulas;

/// <summary>What a variable holds. No solver declares that, so it follows from how its values are written.</summary>
/// <param name="Words">For a choice, the words that the study lists.</param>
internal sealed record VariableForm(FieldKind Kind, Unit Unit, IReadOnlyList<string> Words)
{
    private static readonly string[] KeysWithValues =
    [
        "values",
        "from",
        "to",
        "step",
        "mean",
        "std",
        "min",
        "mode",
        "max",
        "nominal",
    ];

    public static VariableForm Pipe { get; } = new(FieldKind.Pipe, Unit.None, []);

    public static VariableForm AnyText { get; } = new(FieldKind.Text, Unit.None, []);

    public static VariableForm Number(Unit unit) => new(FieldKind.Number, unit, []);

    /// <summary>The form of a value, a list, a range, a distribution or a catalog.</summary>
    public static VariableForm Of(YamlNode node)
    {
        var entries = (node as YamlMap)?.Entries ?? [new YamlEntry("values", node.Line, node)];
        if (entries.Any(entry => Typography.Key(entry.Key) == "catalog"))
        {
            return Pipe;
        }

        var values = entries
            .Where(entry => KeysWithValues.Contains(Typography.Key(entry.Key)))
            .SelectMany(entry => entry.Value.AsList())
            .OfType<YamlScalar>()
            .Where(value => !value.IsEmpty)
            .Select(value => value.Text);
        return Of([.. values], entries.FirstOrDefault(entry => Typography.Key(entry.Key) == "unit")?.Value.AsText());
    }

    /// <param name="unit">The unit that is stated beside the values, if any.</param>
    public static VariableForm Of(IReadOnlyList<string> values, string? unit)
    {
        if (values.Count > 0 && IsPipeSize(values[0]))
        {
            return Pipe;
        }

        if (values.Any(Numeral.StartsWithNumber) || values.Count == 0 || unit is not null)
        {
            var symbols = values.Where(Numeral.StartsWithNumber).Select(value => Numeral.Split(value, AnyMark).Symbol);
            return Number(OwnUnit.Of(unit ?? symbols.FirstOrDefault(symbol => symbol.Length > 0) ?? ""));
        }

        var words = values.Select(word => word.Trim()).Distinct();
        return new VariableForm(FieldKind.Choice, Unit.None, [.. words]);
    }

    public Field Declare(Declaration declaration, OwnNames ownNames, string name, string description)
    {
        var field = new Field(name, Kind, Unit, description) { Choices = Words };
        ownNames.Claim(name, field.Column);
        if (Kind != FieldKind.Pipe)
        {
            return declaration.Input(field);
        }

        ownNames.Claim($"{name}_diameter", $"{name}_diameter_mm");
        ownNames.Claim($"{name}_thickness", $"{name}_thickness_mm");
        return declaration.Pipe(name, description);
    }

    /// <summary>Only the unit matters here. A number that could mean two values is refused when it is read.</summary>
    private static MarkRole AnyMark(char mark) => MarkRole.Decimal;

    private static bool IsPipeSize(string text)
    {
        try
        {
            return text.AsSpan().ContainsAny("xX×✕*") && PipeSize.Parse(text, AnyMark).Diameter > 0;
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Where a study says something, so that a problem found later can still point there.</summary>
internal sealed record StudyPlace(ProblemList Problems, int Line, string Key)
{
    public void Refuse(string message) => Problems.Add(message, Line, Key);

    /// <summary>The step's result, or the default where it found a problem.</summary>
    public T? Read<T>(Func<T> step) => Problems.Read(Line, Key, step);
}

/// <summary>
/// The definition of a variable or an output: a formula alone, or <c>{formula, unit, description}</c>.
/// </summary>
/// <param name="Unit">Null where none is given.</param>
internal sealed record WrittenFormula(string Name, string Text, Unit? Unit, string? Description, StudyPlace Place)
{
    public static readonly string[] Keys = ["formula", "unit", "description"];

    /// <summary>The description of its field.</summary>
    public string Label => Description ?? Text.Trim().TrimStart('=', ' ').ReplaceLineEndings(" ");

    /// <summary>Null where it has a problem.</summary>
    public static WrittenFormula? Read(YamlEntry entry, StudyPlace place)
    {
        var before = place.Problems.Count;
        var node =
            entry.Value as YamlMap ?? new YamlMap(entry.Line, [new YamlEntry("formula", entry.Line, entry.Value)]);
        var map = new MapReader(node, place.Key, place.Problems, Keys);
        map.Require("formula", "Write one, as in {formula: mass / span, unit: kg/m}.");
        var text = map.Node("formula") is { } formula ? place.Read(formula.AsText) : null;
        var unit = map.Read("unit", written => OwnUnit.Of(written.AsText()));
        var description = map.Text("description");
        var isWellFormed = text is not null && place.Read(() => Formula.NamesIn(text)) is not null;
        return isWellFormed && place.Problems.Count == before
            ? new WrittenFormula(entry.Key, text!, unit, description, place)
            : null;
    }

    /// <summary>Each after those that it names. The members of a cycle are refused and left out.</summary>
    public static List<WrittenFormula> InOrder(List<WrittenFormula> formulas, OwnNames ownNames)
    {
        var byKey = new Dictionary<string, WrittenFormula>();
        foreach (var formula in formulas)
        {
            byKey.TryAdd(Typography.Key(formula.Name), formula);
            byKey.TryAdd(Typography.Key($"{formula.Name}_{formula.Unit?.Suffix}"), formula);
        }

        IEnumerable<WrittenFormula> Needs(WrittenFormula formula) =>
            Formula
                .NamesIn(formula.Text)
                .Select(name => byKey.GetValueOrDefault(Typography.Key(name.Split('.')[0])))
                .OfType<WrittenFormula>();

        var inCycles = new HashSet<WrittenFormula>();
        void Refuse(List<WrittenFormula> cycle)
        {
            cycle[0].Place.Refuse(DependencyOrder.DescribeCycle([.. cycle.Select(member => member.Name)]));
            foreach (var member in cycle)
            {
                inCycles.Add(member);
                ownNames.MarkUnreadable(member.Name);
            }
        }

        var ordered = DependencyOrder.Of(formulas, Needs, Refuse);
        return [.. ordered.Where(formula => !inCycles.Contains(formula))];
    }
}

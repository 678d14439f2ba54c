using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Distributions.Families;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Distributions;

/// <summary>Reads <c>{distribution, ...}</c> by handing it to the family that it names.</summary>
internal static class DistributionReader
{
    private static readonly IDistributionFamily[] Families =
    [
        new NormalFamily(),
        new LognormalFamily(),
        new GumbelFamily(),
        new WeibullFamily(),
        new TriangularFamily(),
        new UniformFamily(),
        new DataFamily(),
    ];

    private static readonly string[] CommonKeys = ["distribution", "unit", "nominal"];

    public static string[] Names { get; } = [.. Families.Select(family => family.Name)];

    public static string[] Keys { get; } = [.. CommonKeys.Union(Families.SelectMany(family => family.Keys))];

    public static Parameter? Read(InputSlot slot, int line, MapReader map, StudyFiles files, List<string> notices)
    {
        var unit = map.Read("unit", node => Conversion.From(node.AsText(), slot.Field.Unit));
        map.Require("distribution", $"Name one of {string.Join(", ", Names)}, or write a range with from and to.");
        var name = map.Word("distribution", Names);
        if (name is null || map.UnknownKeys.Count > 0 || (map.Has("unit") && unit is null))
        {
            return null;
        }

        var family = Families.First(each => each.Name == name);
        if (slot.Field.Kind == FieldKind.Integer && family is not DataFamily)
        {
            throw new BadInputException(
                $"{slot.Field.Name} is a whole number, so it takes no distribution. Give a list, or from and to."
            );
        }

        return map.Entries.All(entry => CommonKeys.Contains(entry.Key) || family.Keys.Contains(entry.Key))
            ? family.Read(new DistributionRequest(slot, line, map, unit, files, notices))
            : throw new BadInputException(family.Usage);
    }
}

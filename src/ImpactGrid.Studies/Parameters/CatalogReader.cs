using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Parameters;

/// <summary>Reads <c>{catalog}</c>, with the limits that narrow it.</summary>
internal static class CatalogReader
{
    public static readonly string[] Keys =
    [
        "catalog",
        "min_diameter",
        "max_diameter",
        "min_thickness",
        "max_thickness",
        "nominal",
    ];

    /// <summary>The sizes within the limits; null where the catalog cannot be read.</summary>
    public static InputValue[]? Read(MapReader map, StudyFiles files, List<string> notices)
    {
        map.Require("catalog", $"Write catalog: {PipeCatalog.Jis}, or name a table of sizes.");
        var sizes = map.Read("catalog", node => SizesIn(node.AsText().Trim(), files, notices));
        var (diameters, thicknesses) = (LimitsOf("diameter", map), LimitsOf("thickness", map));
        if (sizes is null)
        {
            return null;
        }

        var kept = sizes.FindAll(size => diameters.Contains(size.Diameter) && thicknesses.Contains(size.Thickness));
        string RangeOf(Func<PipeSize, double> measure) => $"{sizes.Min(measure)} to {sizes.Max(measure)} mm";
        return kept.Count > 0
            ? [.. kept.Select(InputValue.Of)]
            : throw new BadInputException(
                $"No size is within these limits. The catalog has diameters of {RangeOf(size => size.Diameter)} "
                    + $"and thicknesses of {RangeOf(size => size.Thickness)}."
            );
    }

    private static List<PipeSize> SizesIn(string name, StudyFiles files, List<string> notices)
    {
        if (Typography.Key(name).Replace("_", "", StringComparison.Ordinal) == "jisg3444")
        {
            return [.. PipeCatalog.ReadJis()];
        }

        return Path.HasExtension(name)
            ? [.. PipeCatalog.Read(files.Get(name), notices)]
            : throw new BadInputException(
                $"There is no catalog {Suggestion.Quote(name)}. Use {PipeCatalog.Jis}, or name a .csv or .xlsx file."
            );
    }

    private static Bounds LimitsOf(string measure, MapReader map) =>
        new(
            map.Number($"min_{measure}", Unit.Millimeter) ?? 0,
            map.Number($"max_{measure}", Unit.Millimeter) ?? double.MaxValue
        );
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>Lists of pipe sizes: the built-in one, or a user's table.</summary>
public static class PipeCatalog
{
    public const string Jis = "jis-g3444";

    private static readonly string[] DiameterNames =
    [
        "diameter",
        "outside_diameter",
        "outer_diameter",
        "od",
        "d",
        "外径",
    ];
    private static readonly string[] ThicknessNames =
    [
        "thickness",
        "wall_thickness",
        "wall",
        "t",
        "厚さ",
        "板厚",
        "肉厚",
    ];
    private static readonly string[] SizeNames = ["pipe", "size"];
    private static readonly string[] DiameterHints = ["dia", "out", "ext", "外"];

    public static List<PipeSize> ReadJis()
    {
        using var reader = new StreamReader(typeof(PipeCatalog).Assembly.GetManifestResourceStream(Jis + ".csv")!);
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => PipeSize.Parse(line.Replace(',', 'x'))),
        ];
    }

    /// <summary>
    /// Reads a table with a diameter and a thickness column, or one of sizes. A size that is repeated counts once.
    /// </summary>
    public static List<PipeSize> Read(InputFile file, ICollection<string>? notices = null)
    {
        var table = Table.Read(file, heading =>
            DiameterNames.Concat(ThicknessNames).Concat(SizeNames).Any(name => heading.Names(name, Unit.Millimeter))
        );
        var read = ReaderOf(table);
        var problems = new ProblemList(file.Name);
        var sizes = table
            .Rows.TakeWhile(_ => problems.Count < 20)
            .Select(row => problems.Read(row.Line, null, () => read(row)))
            .Distinct()
            .ToList();
        problems.ThrowIfAny();
        if (table.Notice is not null)
        {
            notices?.Add(table.Notice);
        }

        return sizes.Count > 0
            ? sizes
            : throw new BadInputException("The catalog has no sizes. Add a row for each.", file.Name, table.HeaderLine);
    }

    private static Func<TableRow, PipeSize> ReaderOf(Table table)
    {
        if (
            Find(table, DiameterNames) is var (across, acrossName)
            && Find(table, ThicknessNames) is var (wall, wallName)
        )
        {
            if (
                acrossName == "d"
                && table.Headings.FirstOrDefault(other => other != across && DiameterHints.Any(other.Name.Contains))
                    is { } rival
            )
            {
                throw new BadInputException(
                    $"This could be the inside diameter, since there is also {rival.Text}. Head the outside one diameter_mm.",
                    table.FileName,
                    table.HeaderLine,
                    across.Text
                );
            }

            var (diameter, thickness) = (
                table.Numbers(across, acrossName, Unit.Millimeter),
                table.Numbers(wall, wallName, Unit.Millimeter)
            );
            return row =>
                new PipeSize(diameter.Read(row), thickness.Read(row)) is { Diameter: > 0, Thickness: > 0 } size
                    ? size
                    : throw new BadInputException(
                        "The row needs a diameter and a thickness above 0. Fill them in, or remove the row."
                    );
        }

        var (sizes, name) = Find(table, SizeNames)
            ?? throw new BadInputException(
                "A catalog needs the columns diameter_mm and thickness_mm, or a column pipe.",
                table.FileName,
                table.HeaderLine
            );
        var walls = Find(table, ThicknessNames) is var (beside, besideName)
            ? table.Numbers(beside, besideName, Unit.Millimeter)
            : null;
        return row =>
        {
            var size = PipeSize.Parse(
                row[sizes.Index].ToString(),
                table.MeaningIn(sizes),
                sizes.ConversionTo(name, Unit.Millimeter)
            );
            return Math.Abs((walls?.Read(row) ?? double.NaN) - size.Thickness) > 0.05
                ? throw new BadInputException(
                    $"The size {size} disagrees with the row's thickness. Correct one of them."
                )
                : size;
        };
    }

    private static (Heading Heading, string Name)? Find(Table table, string[] names)
    {
        foreach (var name in names)
        {
            switch (table.Headings.Where(heading => heading.Names(name, Unit.Millimeter)).ToList())
            {
                case [var only]:
                    return (only, name);
                case [_, var second, ..]:
                    throw new BadInputException(
                        $"Two columns are headed '{name}', as letter case does not count. Keep that name for the {names[0]}, and rename the other.",
                        table.FileName,
                        table.HeaderLine,
                        second.Text
                    );
            }
        }

        return null;
    }
}

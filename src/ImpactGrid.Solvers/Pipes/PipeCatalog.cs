using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>Lists of pipe sizes: the built-in one, or a user's table.</summary>
public static class PipeCatalog
{
    public const string Jis = "jis-g3444";

    private const int MaxProblems = 20;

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
        var table = Table.Read(file, CatalogColumns.IsKnown);
        var columns = new CatalogColumns(table);
        var read = ReaderOf(table, columns);
        var problems = new ProblemList(file.Name);
        var sizes = table
            .Rows.TakeWhile(_ => problems.Count < MaxProblems)
            .Select(row => problems.Read(row.Line, null, () => read(row)))
            .Distinct()
            .ToList();
        problems.ThrowIfAny();
        foreach (var notice in table.Notices)
        {
            notices?.Add(notice);
        }

        var unread = columns.Unread.Where(heading => heading.Text.Length > 0).Select(heading => heading.Text).ToList();
        if (unread.Count > 0)
        {
            notices?.Add($"{file.Name}: these columns of the catalog are not read: {string.Join(", ", unread)}.");
        }

        return sizes.Count > 0
            ? sizes
            : throw new BadInputException("The catalog has no sizes. Add a row for each.", file.Name, table.HeaderLine);
    }

    private static Func<TableRow, PipeSize> ReaderOf(Table table, CatalogColumns columns)
    {
        List<(Heading, NumberColumn)> Open(IEnumerable<CatalogColumn> found) =>
            [.. found.Select(column => (column.Heading, table.Numbers(column.Heading, column.Name, Unit.Millimeter)))];
        var walls = Open(columns.Thicknesses);
        if (columns.Diameters.Count > 0 && walls.Count > 0)
        {
            var diameters = Open(columns.Diameters);
            return row =>
            {
                var size = new PipeSize(Agreed(diameters, row), Agreed(walls, row));
                RequireSameAsName(size, columns.Sizes is null ? "" : row[columns.Sizes.Heading.Index].ToString());
                return size is { Diameter: > 0, Thickness: > 0 }
                    ? size
                    : throw new BadInputException(
                        "The row needs a diameter and a thickness above 0. Fill them in, or remove the row."
                    );
            };
        }

        var (sizes, name) = columns.Sizes
            ?? throw new BadInputException(
                "A catalog needs the columns diameter_mm and thickness_mm, or a column pipe.",
                table.FileName,
                table.HeaderLine
            );
        var unit = table.UnitOf(sizes, name, Unit.Millimeter, assumed: Conversion.Identity);
        return row =>
        {
            var size = PipeSize.Parse(row.Shown(sizes.Index).ToString(), table.MeaningIn(sizes), unit);
            return walls.Count > 0 && Math.Abs(Agreed(walls, row) - size.Thickness) > 0.05
                ? throw new BadInputException(
                    $"The size {size} disagrees with the row's thickness. Correct one of them."
                )
                : size;
        };
    }

    /// <summary>The first column's value. The others may give it again in another unit, and so be rounded.</summary>
    private static double Agreed(List<(Heading Heading, NumberColumn Numbers)> columns, TableRow row)
    {
        var value = columns[0].Numbers.Read(row);
        foreach (var (heading, numbers) in columns.Skip(1))
        {
            if (Differ(numbers.Read(row), value))
            {
                throw new BadInputException(
                    $"{columns[0].Heading.Text} and {heading.Text} could each be the column that is meant, and they "
                        + "differ. Rename the one that is not."
                );
            }
        }

        return value;
    }

    /// <summary>A name such as 216.3x5.8 shows a diameter column to be the nominal one. Others say nothing.</summary>
    private static void RequireSameAsName(PipeSize size, string name)
    {
        var named = new ProblemList(null).Read<PipeSize?>(null, null, () =>
            name.Length > 0 ? PipeSize.Parse(name) : null
        );
        if (named is { } other && !Differ(other.Thickness, size.Thickness) && other.Diameter > 1.01 * size.Diameter)
        {
            throw new BadInputException($"The size {other} disagrees with the row's diameter. Correct one of them.");
        }
    }

    private static bool Differ(double one, double other) => Math.Abs(one - other) > 0.01 * other;
}

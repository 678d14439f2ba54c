using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>A column of a catalog.</summary>
/// <param name="Name">Its heading without the unit.</param>
internal sealed record CatalogColumn(Heading Heading, string Name);

/// <summary>
/// What the headings of a pipe catalog stand for. Makers' tables also list nominal and inside diameters and several
/// walls, so wherever two columns could be the one wanted, the table is refused.
/// </summary>
public sealed partial class CatalogColumns
{
    private static readonly string[] OutsideNames = WithSymbols(
        ["outside_diameter", "outer_diameter", "external_diameter", "outside_dia", "outer_dia", "od", "o_d", "外径"],
        ["d", "do", "od", "φ"]
    );

    /// <summary>These may also stand for the nominal or the inside diameter.</summary>
    private static readonly string[] PlainDiameterNames = ["diameter_d", "diameter", "d"];

    private static readonly string[] ThicknessNames = WithSymbols(
        ["thickness", "wall_thickness", "wall", "t", "厚さ", "板厚", "肉厚"],
        ["t"]
    );

    private static readonly string[] SizeNames = ["pipe", "size"];

    private readonly Table table;

    internal CatalogColumns(Table table)
    {
        this.table = table;
        Sizes = Find(SizeNames).FirstOrDefault();
        Thicknesses = Find(ThicknessNames);
        Diameters = Find(OutsideNames);
        if (Diameters.Count == 0 && Thicknesses.Count > 0 && Find(PlainDiameterNames) is [var plain, ..])
        {
            RequireOutside(table, plain.Heading, Thicknesses[0].Heading, isCatalog: true);
            Diameters = [plain];
        }

        RefuseFurtherWalls();
    }

    /// <summary>The first is read, and any others must agree with it.</summary>
    internal List<CatalogColumn> Diameters { get; }

    /// <summary>The first is read, and any others must agree with it.</summary>
    internal List<CatalogColumn> Thicknesses { get; }

    internal CatalogColumn? Sizes { get; }

    /// <summary>The headings of the other columns.</summary>
    internal IEnumerable<Heading> Unread =>
        table
            .Headings.Except(Diameters.Concat(Thicknesses).Append(Sizes).Select(column => column?.Heading))
            .OfType<Heading>();

    /// <summary>Refuses a column headed just "diameter" or "D" where it may not be the outside diameter.</summary>
    /// <param name="isCatalog">In a catalog any other diameter is a rival. A case table may also list a rock's.</param>
    public static void RequireOutside(Table table, Heading diameter, Heading thickness, bool isCatalog)
    {
        var rival = table.Headings.FirstOrDefault(other =>
            other != diameter
            && (OutsideHint().IsMatch(other.Name) || (isCatalog && DiameterHint().IsMatch(other.Name)))
            && !OtherDiameterHint().IsMatch(other.Name)
        );
        if (rival is not null)
        {
            throw new BadInputException(
                $"This could be the nominal or the inside diameter, since there is also {rival.Text}. "
                    + "Head the outside one diameter_mm, and give the other another name.",
                table.FileName,
                table.HeaderLine,
                diameter.Text
            );
        }

        var isMetric = diameter.Symbols.Count > 0 || thickness.Text.Contains("mm", StringComparison.Ordinal);
        if (diameter.Name.EndsWith("_in", StringComparison.Ordinal) && isMetric)
        {
            throw new BadInputException(
                "This could mean inside or inches. For an outside diameter in inches, head it diameter [in].",
                table.FileName,
                table.HeaderLine,
                diameter.Text
            );
        }
    }

    internal static bool IsKnown(Heading heading) =>
        new[] { OutsideNames, PlainDiameterNames, ThicknessNames, SizeNames }.Any(names =>
            NameOf(heading, names) is not null
        );

    /// <summary>Each name also with the symbol that may follow it, as in "外径 D".</summary>
    private static string[] WithSymbols(string[] names, string[] symbols) =>
        [.. names.SelectMany(name => symbols.Select(symbol => $"{name}_{symbol}").Append(name))];

    /// <summary>Only a unit of length may follow the name: D/t is no diameter in tonnes.</summary>
    private static string? NameOf(Heading heading, string[] names) =>
        Array.Find(names, name =>
            heading.SuffixAfter(name) is { } suffix
            && (
                suffix.Length == 0
                || (!char.IsAsciiDigit(suffix[^1]) && Conversion.Find(suffix, Unit.Millimeter) is not null)
            )
        );

    private List<CatalogColumn> Find(string[] names)
    {
        var found = new List<CatalogColumn>();
        foreach (var heading in table.Headings)
        {
            if (NameOf(heading, names) is not { } name)
            {
                continue;
            }

            if (found.Exists(earlier => earlier.Name == name))
            {
                throw new BadInputException(
                    $"Two columns are headed '{name}', as letter case does not count. Give each size a row of its "
                        + "own, or rename the column that is not wanted.",
                    table.FileName,
                    table.HeaderLine,
                    heading.Text
                );
            }

            found.Add(new CatalogColumn(heading, name));
        }

        return [.. found.OrderBy(column => Array.IndexOf(names, column.Name))];
    }

    /// <summary>A table with several walls in each row would lose all but the first.</summary>
    private void RefuseFurtherWalls()
    {
        if ((Thicknesses.FirstOrDefault() ?? Sizes) is not { Heading.Index: var read })
        {
            return;
        }

        bool HoldsNumbers(Heading heading) =>
            table.Rows.Any(row => Numeral.StartsWithNumber(row[heading.Index].ToString()));
        var unnamed = table.Headings.Skip(read + 1).TakeWhile(heading => heading.Text.Length == 0);
        var named = table.Headings.Where(heading =>
            Thicknesses.Count > 0
            && !IsKnown(heading)
            && WallHint().IsMatch(heading.Name)
            && !NoWallHint().IsMatch(heading.Text)
        );
        if (unnamed.Concat(named).FirstOrDefault(HoldsNumbers) is { } further)
        {
            throw new BadInputException(
                "This column may hold further sizes, which would be lost. Give each size a row of its own, "
                    + "or head the column with what it holds.",
                table.FileName,
                table.HeaderLine,
                further.Text.Length > 0 ? further.Text : $"column {further.Index + 1}"
            );
        }
    }

    [GeneratedRegex(
        @"(?:^|_)(?:od|o_d|do|(?:out|outer|outside|ext|external)_?d(?:ia\w*)?"
            + @"|d(?:ia\w*)?_(?:o|out\w*|ext\w*))(?:_|$)|外径"
    )]
    private static partial Regex OutsideHint();

    [GeneratedRegex("(?:^|_)(?:dia|out|ext)|[外直]")]
    private static partial Regex DiameterHint();

    [GeneratedRegex("tol|許容|nominal|呼|(?:^|_)(?:in|inner|inside|internal)(?:_|$)|内|area|面積|impactor|boulder")]
    private static partial Regex OtherDiameterHint();

    [GeneratedRegex(@"thick|wall|厚|^(?:t|wt)_?[0-9]|^sch[a-z]*_?[0-9]")]
    private static partial Regex WallHint();

    /// <summary>A tolerance, a ratio or a coating.</summary>
    [GeneratedRegex(@"tol|許容|ratio|比|%|coat|lining|塗|被覆|\bin(?:ch)?\b", RegexOptions.IgnoreCase)]
    private static partial Regex NoWallHint();
}

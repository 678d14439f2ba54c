using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>
/// One input of a grid, its levels pooled into at most so many bins. Numbers go by size, whatever their order in the
/// study.
/// </summary>
internal sealed class GridAxis
{
    private readonly double[] edges;
    private readonly string?[] firsts;
    private readonly string?[] lasts;
    private readonly long stride;
    private readonly long levels;

    /// <param name="effect">Names the input and the levels that have a value.</param>
    /// <param name="read">Gives stored cases, for the levels that have none: those must show as gaps.</param>
    public GridAxis(RunLayout layout, MainEffect effect, int mostBins, Func<IEnumerable<long>, List<WholeRow>> read)
    {
        var (at, factor) = layout.Design.Factors.Index().First(each => each.Item.Name == effect.Input);
        Column = layout.Find(factor.Column)!;
        Name = string.Join(
            " with ",
            (factor.With ?? []).Select(other => layout.Find(other)!.Field).Prepend(Column.Field).Select(Wording.Words)
        );
        levels = factor.Levels ?? 1;
        stride = layout.Design.Factors.Skip(at + 1).Aggregate(1L, (product, later) => product * (later.Levels ?? 1));
        var lacking = IsNumeric && effect.Levels.Count < levels && levels <= GridEffects.MostLevels;
        var all = read(Enumerable.Range(0, lacking ? (int)levels : 0).Select(level => level * stride))
            .Select(row => row[factor.Column].Number);
        double[] values = IsNumeric ? [.. effect.Levels.Select(level => level.Level.Number).Union(all).Order()] : [];
        edges =
        [
            .. values.Chunk(Math.Max(1, (values.Length + mostBins - 1) / mostBins)).Select(neighbors => neighbors[0]),
        ];
        Bins = IsNumeric ? edges.Length : (int)Math.Min(levels, mostBins);
        IsPooled = IsNumeric ? edges.Length < values.Length || levels > GridEffects.MostLevels : Bins < levels;
        (firsts, lasts) = (new string?[Bins], new string?[Bins]);
    }

    public Column Column { get; }

    /// <summary>With the inputs that step in line with it.</summary>
    public string Name { get; }

    public int Bins { get; }

    public bool IsPooled { get; }

    public bool IsNumeric => Column.Type != ColumnType.Text;

    /// <summary>A range in equal ratios, which a linear axis would crowd at one end.</summary>
    public bool Logarithmic =>
        edges is [> 0, _, _, ..] && edges[^1] > 20 * edges[0] && edges[edges.Length / 2] < edges[^1] / 4;

    /// <summary>A bin's least number, or its first and last words. Words are known only after the scan.</summary>
    public string Label(int bin)
    {
        if (IsNumeric)
        {
            return Figures.Number(edges[bin], 6);
        }

        return firsts[bin] == lasts[bin] ? firsts[bin] ?? "" : $"{firsts[bin]} to {lasts[bin]}";
    }

    /// <summary>With a place for each bin, whatever its number.</summary>
    public Scale ScaleOfBins() => new(Column.Title()) { Categories = [.. Enumerable.Range(0, Bins).Select(Label)] };

    /// <summary>With numbers where they belong.</summary>
    public Scale ScaleOfValues() => IsNumeric ? new(Column.Title()) { Logarithmic = Logarithmic } : ScaleOfBins();

    /// <summary>A sentence with a space before it, where any of the axes is pooled.</summary>
    public static string PoolingOf(params GridAxis?[] axes)
    {
        var pooled = axes.OfType<GridAxis>().Where(axis => axis.IsPooled).Select(axis => axis.Name).ToArray();
        return pooled.Length == 0 ? "" : $" Neighboring levels of {Figures.List(pooled)} are pooled.";
    }

    /// <summary>The least number in a bin.</summary>
    public double ValueOf(int bin) => edges[bin];

    /// <summary>With its unit.</summary>
    public string Describe(int bin) =>
        IsNumeric ? $"{(IsPooled ? "from " : "")}{Column.Amount(edges[bin], 6)}" : Label(bin);

    /// <summary>The bin of each row.</summary>
    public int[] Place(ScannedRows rows)
    {
        var (bins, numbers, texts) = (new int[rows.Count], rows.Numbers(Column), rows.Texts(Column));
        for (var row = 0; row < bins.Length; row++)
        {
            if (IsNumeric)
            {
                var found = Array.BinarySearch(edges, numbers[row]);
                bins[row] = Math.Max(0, found < 0 ? ~found - 1 : found);
            }
            else
            {
                var bin = (int)(rows.Indices[row] / stride % levels * Bins / levels);
                bins[row] = bin;
                firsts[bin] ??= texts[row];
                lasts[bin] = texts[row];
            }
        }

        return bins;
    }
}

using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Scanning;

/// <summary>
/// Chooses the cases that stand for a large run: a fair draw, and the extremes that a draw would miss.
/// </summary>
/// <param name="inputs">Numeric inputs whose ends are kept too.</param>
internal sealed class CasePicker(Severity severity, Subject[] subjects, Column[] inputs) : IGatherer
{
    public const int MostListed = 200;
    public const int MostWorst = 50;
    public const int MostUnsolved = 10;
    public const int Drawn = 1000;

    private const int Bands = 60;
    private const int EachBand = 3;

    /// <summary>
    /// Every nth case would keep step with the design. The draw is the same each time, so a report can be made again.
    /// </summary>
    private readonly CounterRandom random = new CounterRandom(0).Stream(-1);

    private readonly TopCases worst = new(MostWorst);
    private readonly TopCases unsolved = new(MostUnsolved);
    private readonly TopCases drawn = new(Drawn);

    private readonly (Column Column, TopCases High, TopCases Low)[] ends =
    [
        .. subjects
            .Select(subject => subject.Column)
            .Concat(inputs)
            .Select(column => (column, new TopCases(1), new TopCases(1))),
    ];

    /// <summary>
    /// A few cases from every band of the leading output. With its extremes alone, a long tail would look like a
    /// separate cluster.
    /// </summary>
    private readonly TopCases[] bands = [.. Enumerable.Range(0, Bands).Select(_ => new TopCases(EachBand))];

    public IEnumerable<Column> Columns => severity.Columns.Concat(ends.Select(end => end.Column));

    /// <summary>The worst first.</summary>
    public IEnumerable<long> Worst => worst.Indices;

    /// <summary>
    /// The worst cases, the ends of each output, the first unsolved cases, and then drawn ones in case order.
    /// </summary>
    public IEnumerable<long> Listed
    {
        get
        {
            long[] chosen =
            [
                .. Worst
                    .Union(ends.Take(subjects.Length).SelectMany(end => end.High.Indices.Concat(end.Low.Indices)))
                    .Union(unsolved.Indices),
            ];
            return chosen.Concat(drawn.Indices.Except(chosen).Take(MostListed - chosen.Length).Order());
        }
    }

    /// <summary>For scatter plots, in case order.</summary>
    public IEnumerable<long> Plotted =>
        bands
            .Append(drawn)
            .Concat(ends.SelectMany(end => new[] { end.High, end.Low }))
            .SelectMany(cases => cases.Indices)
            .Distinct()
            .Order();

    public void Add(ScannedRows rows)
    {
        var score = severity.Scores(rows);
        var (lead, spread) = subjects is [var first, ..] ? (rows.Numbers(first.Column), first.Spread) : (null, default);
        for (var row = 0; row < rows.Count; row++)
        {
            var (index, draw) = (rows.Indices[row], random.Uniform(rows.Indices[row]));
            worst.Offer(index, score(row));
            unsolved.Offer(index, rows.Messages[row] is null or RowBatch.Skipped ? double.NaN : 0);
            drawn.Offer(index, draw);
            if (lead is not null && !double.IsNaN(lead[row]))
            {
                bands[spread.BinOf(lead[row], Bands)].Offer(index, draw);
            }
        }

        foreach (var (column, high, low) in ends)
        {
            var values = rows.Numbers(column);
            for (var row = 0; row < rows.Count; row++)
            {
                var value = rows.Messages[row] is null ? values[row] : double.NaN;
                high.Offer(rows.Indices[row], value);
                low.Offer(rows.Indices[row], -value);
            }
        }
    }
}

using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Sheets;
using ImpactGrid.Storage;

namespace ImpactGrid.Reporting.Optima;

/// <summary>
/// The calculation sheets of all the optima, for a report that is a file and has no server to ask. Each is hidden until
/// its link is followed, so that the page neither shows nor prints dozens of them.
/// </summary>
internal sealed class OptimumSheets
{
    /// <summary>Keeps a report small enough to mail.</summary>
    private const int MostCharacters = 8_000_000;

    private readonly OrderedDictionary<long, Html> sheets = [];

    /// <param name="featured">The case whose sheet the report shows anyway.</param>
    public OptimumSheets(ResultStore store, RunOptima optima, long? featured, CancellationToken cancellation)
    {
        var source = store.Runs.SourceOf(optima.Run);
        var (words, characters) = (new DesignWords(optima), 0);
        foreach (var group in optima.HasFront ? [] : optima.Groups)
        {
            var row = (group.NearestMiss ?? group.Best[0]).Row;
            if (row.CaseIndex != featured && characters < MostCharacters)
            {
                var body = SheetBody.Of(StoredSheet.Of(store, optima.Run, source, row, cancellation));
                characters += body.ToString().Length;
                sheets[row.CaseIndex] = Html.Of(
                    $"""
                    <section id="sheet-{row.CaseIndex}" class="linked-sheet">
                    <h2>Calculation sheet of case {row.CaseIndex}: {words.Settings(group.For)}</h2>
                    <p class="quiet"><a href="#optima">Back to the optima</a></p>
                    {body}</section>

                    """
                );
            }
        }
    }

    public string? AddressOf(long index) => sheets.ContainsKey(index) ? $"#sheet-{index}" : null;

    public Html ToHtml() => Html.Of($"{sheets.Values.AsEnumerable()}");
}

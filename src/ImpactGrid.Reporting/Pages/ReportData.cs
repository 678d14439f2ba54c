using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Pages;

/// <summary>
/// What a report shows of a run. It takes the analysis and one more pass over the rows. Use it within one snapshot.
/// </summary>
internal sealed class ReportData
{
    private const int MostGroupsDrawn = 6;

    private readonly ResultStore store;
    private readonly Hosting? hosting;

    public ReportData(ResultStore store, StoredRun run, Hosting? hosting, CancellationToken cancellation)
    {
        (this.store, this.hosting) = (store, hosting);
        Analysis = Analyzer.Analyze(store, run, cancellation);
        Subjects = Analysis.Optima is null ? Subject.Of(Analysis) : [];
        Severity = new Severity(Run.Layout, Subjects.FirstOrDefault());
        var inputs = Subjects
            .Take(1)
            .SelectMany(lead => ScatterPlots.InputsOf(lead, Run.Layout))
            .Where(input => input.Type != ColumnType.Text);
        Picker = new CasePicker(Severity, Subjects, [.. inputs]);

        var method = MethodReport.Of(Run);
        Chosen = method.Cases(Analysis);
        var plots = method.Plots(this);
        var texts = Run.Layout.Columns.Where(column =>
            Analysis.Optima is null
            && method.HasStatistics
            && column is { IsOutput: true, IsInput: false, Type: ColumnType.Text }
        );
        WordCounts[] words = [.. texts.Take(4).Select(column => new WordCounts(column))];
        Scan.Through(store, Run, [Picker, .. words, .. plots?.Gatherers ?? []], cancellation);
        Charts = [.. plots?.Draw() ?? [], .. words.SelectMany(DistributionPlots.Words)];
        Featured = Read((Chosen?.Indices ?? Picker.Worst.Concat(Picker.Listed)).Take(1)).FirstOrDefault();
        if (hosting is null && Analysis.Optima is { } optima)
        {
            OptimumSheets = new OptimumSheets(store, optima, Featured?.CaseIndex, cancellation);
        }
    }

    public RunAnalysis Analysis { get; }

    public StoredRun Run => Analysis.Run;

    /// <summary>The outputs to plot, the leading one first.</summary>
    public Subject[] Subjects { get; }

    public Severity Severity { get; }

    public CasePicker Picker { get; }

    /// <summary>Where the design method says which cases to list.</summary>
    public CaseChoice? Chosen { get; }

    public IReadOnlyList<Chart> Charts { get; }

    /// <summary>
    /// The case whose sheet the report carries: the best of a search, and otherwise the worst. Null while nothing is
    /// stored.
    /// </summary>
    public WholeRow? Featured { get; }

    /// <summary>Null unless this is a search, and the report is a file.</summary>
    public OptimumSheets? OptimumSheets { get; }

    /// <summary>
    /// The outputs whose effects are drawn: the leading few, or with <c>for_each</c> the first in some of the groups.
    /// </summary>
    public IEnumerable<Subject> EffectSubjects(int most) =>
        Analysis.Groups.Count == 0
            ? Subjects.Take(most)
            : from lead in Subjects.Take(1)
              from part in Evenly.Pick([.. Analysis.Groups], MostGroupsDrawn)
              from output in part.Outputs
              where output.Column == lead.Column
              select lead with
              {
                  Analysis = output,
                  Group = GroupText.Name(part, Run),
              };

    public List<WholeRow> Read(IEnumerable<long> indices) => WholeRows.Read(store, Run, indices);

    /// <summary>Null where the reader has no sheet of that case to open.</summary>
    public string? SheetAddress(long index) =>
        hosting?.SheetAddress(index) ?? (index == Featured?.CaseIndex ? "#sheet" : OptimumSheets?.AddressOf(index));
}

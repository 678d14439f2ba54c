using System.Text.Json.Serialization;
using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Summaries;

public sealed record WarningCount(string Name, string Description, long Cases);

/// <summary>What a run ends with. Everything but the finding comes from totals kept while it ran.</summary>
/// <param name="Cases">How many are stored.</param>
/// <param name="Outputs">By column, over the cases that did not fail.</param>
public sealed record RunSummary(
    long Run,
    string Study,
    string Solver,
    string Method,
    long? Seed,
    string State,
    long Cases,
    long Planned,
    long Failed,
    long Skipped,
    long Cached,
    string? Note,
    IReadOnlyList<UnsolvedGroup> Failures,
    IReadOnlyList<WarningCount> Warnings,
    IReadOnlyDictionary<string, Extremes> Outputs,
    IReadOnlyList<string> Finding,
    [property: JsonIgnore] RunOptima? Optima
)
{
    private const int MostReasons = 10;

    [JsonIgnore]
    public long Solved => Cases - Failed - Skipped;

    public static RunSummary Of(ResultStore store, StoredRun run) =>
        new(
            run.Number,
            run.Study,
            run.Solver,
            run.Layout.Design.Method,
            run.Seed,
            store.ProgressOf(run).State,
            run.Stored,
            run.Planned,
            run.Failed,
            run.Skipped,
            run.Cached,
            run.Note,
            run.Failed == 0 ? [] : store.Rows.Unsolved(run, MostReasons),
            [
                .. run
                    .Layout.Warnings.Select(each => new WarningCount(
                        each.Name,
                        each.Description,
                        run.Tally.Warnings.GetValueOrDefault(each.Name)
                    ))
                    .Where(each => each.Cases > 0),
            ],
            MethodReport.Of(run).HasStatistics ? Ranges(run) : [],
            run.IsComplete && run.Solved > 0 ? Analyzer.Skim(store, run).Finding : [],
            run.IsComplete ? OptimaReader.Read(store, run) : null
        );

    private static OrderedDictionary<string, Extremes> Ranges(StoredRun run)
    {
        var ranges = new OrderedDictionary<string, Extremes>();
        if (run.Solved == 0)
        {
            return ranges;
        }

        foreach (var column in run.Layout.Columns.Where(column => column.IsOutput && column.Type != ColumnType.Text))
        {
            var range = column.FixedNumber is { } value
                ? new Extremes(value, value)
                : run.Tally.Ranges.GetValueOrDefault(column.Name);
            if (range is not null)
            {
                ranges[column.Name] = range;
            }
        }

        return ranges;
    }
}

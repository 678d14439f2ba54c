using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>One solved case by the names of its columns, whether it is stored or has just been solved.</summary>
internal sealed record CaseValues(
    Func<string, double> Number,
    Func<string, string?> Text,
    IReadOnlyList<string> Warnings
)
{
    public static CaseValues Of(WholeRow row) =>
        new(column => row[column].Number, column => row[column].Text, row.Warnings);

    /// <summary>A column that only a run has, such as a table's label, is empty.</summary>
    public static CaseValues Of(SolvedCase solved)
    {
        var fields = solved
            .Solver.Declaration.Fields.DistinctBy(field => field.Column)
            .ToDictionary(field => field.Column);
        return new CaseValues(
            column => fields.TryGetValue(column, out var field) ? solved.Values[field] : double.NaN,
            column => fields.TryGetValue(column, out var field) ? solved.Values.Text(field) : null,
            [.. solved.Warnings.Select(warning => warning.Name)]
        );
    }
}

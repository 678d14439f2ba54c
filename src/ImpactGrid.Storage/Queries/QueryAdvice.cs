using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Queries;

/// <summary>Adds the cure to SQLite's complaint about a statement.</summary>
internal sealed partial class QueryAdvice(Database database, string sql)
{
    private const int MaxViewsListed = 20;

    public static BadInputException OnlyReads() =>
        new("queries are read-only, and this one would change, attach or load something. Use SELECT.");

    public BadInputException For(string message)
    {
        if (
            message.StartsWith("cannot modify", StringComparison.Ordinal)
            || message.EndsWith("may not be modified", StringComparison.Ordinal)
        )
        {
            return OnlyReads();
        }

        var missing = Missing().Match(message);
        if (!missing.Success)
        {
            return new BadInputException($"SQL: {message}.{SyntaxAdvice(message)}");
        }

        var name = missing.Groups["name"].Value;
        return new BadInputException(
            missing.Groups["kind"].Value == "table"
                ? $"no such view or table: {name}. {ViewAdvice(name)}"
                : $"no such column: {name}. {ColumnAdvice(name)}"
        );
    }

    private List<string> Studies() =>
        database.Query("SELECT DISTINCT study FROM impactgrid_runs ORDER BY 1", row => row.GetString(0));

    private List<string> Tables() =>
        database.Query("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')", row => row.GetString(0));

    private string ViewAdvice(string name)
    {
        var studies = Studies().ConvertAll(RunViews.StudyView);
        var runs = database.Query("SELECT 'run_' || number FROM impactgrid_runs ORDER BY number DESC", row =>
            row.GetString(0)
        );

        // One run's number is never a misspelling of another's.
        var likely = Suggestion.Likely(RunViews.StudyView(name), studies)
            ?? runs.Find(run => run == $"run_{name}" || run.Replace("_", "") == name);
        var guess = likely is null ? "" : $"Did you mean {likely}? ";
        return runs.Count == 0
            ? "The database holds no runs yet."
            : $"{guess}The views are {Listed(studies)} for the studies, and {Listed(runs)} for the runs.";
    }

    private string ColumnAdvice(string written)
    {
        var words = Word().Matches(sql).Select(word => word.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var tables = Tables()
            .Where(words.Contains)
            .Select(table =>
                (
                    Name: table,
                    Columns: database.Query("SELECT name FROM pragma_table_info($1)", row => row.GetString(0), table)
                )
            )
            .ToList();
        var name = written.Trim('"').Split('.')[^1];
        var columns = tables.SelectMany(table => table.Columns).Distinct().Where(column => column != name).ToList();

        // The commonest slip is to leave off the unit.
        var likely = columns
            .Where(column => column.StartsWith($"{name}_", StringComparison.OrdinalIgnoreCase))
            .MinBy(column => column.Length)
            ?? Suggestion.Likely(name, columns);
        var lists = tables
            .DistinctBy(table => string.Join('\n', table.Columns))
            .Select(table => $"The columns of {table.Name} are {string.Join(", ", table.Columns)}.");
        return string.Join(
            ' ',
            [
                likely is null
                    ? $"If it is text, write it in single quotes: {Sql.Text(name)}."
                    : $"Did you mean {likely}?",
                .. lists,
            ]
        );
    }

    private string SyntaxAdvice(string message)
    {
        if (
            !message.EndsWith("syntax error", StringComparison.Ordinal)
            && !message.StartsWith("unrecognized token", StringComparison.Ordinal)
        )
        {
            return "";
        }

        // SQLite stumbles on a study's name that is a keyword, holds punctuation or starts with a digit.
        bool IsAtFault(string study) =>
            message.StartsWith($"near \"{study}\"", StringComparison.OrdinalIgnoreCase)
            || (
                (study != RunViews.StudyView(study) || char.IsAsciiDigit(study[0]))
                && sql.Contains($" {study}", StringComparison.OrdinalIgnoreCase)
            );
        var study = Studies().Find(IsAtFault);
        return study is not null
            ? $" The view of the study {study} is written {Sql.Name(RunViews.StudyView(study))}."
            : " Text goes in single quotes, and a number has no unit: it is in the one that ends its column's name.";
    }

    private static string Listed(List<string> names) =>
        string.Join(", ", names.Take(MaxViewsListed)) + (names.Count > MaxViewsListed ? " and more" : "");

    [GeneratedRegex("^no such (?<kind>column|table): (?<name>.*?)( - should this be .*)?$", RegexOptions.Singleline)]
    private static partial Regex Missing();

    [GeneratedRegex(@"[\w\u0080-\uffff]+")]
    private static partial Regex Word();
}

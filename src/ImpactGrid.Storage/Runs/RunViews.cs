using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Runs;

/// <summary>The tables that hold a run's rows, and the views through which users read them.</summary>
public sealed class RunViews(Database database)
{
    /// <summary>The SQL condition for the rows of cases that could not be solved.</summary>
    public static readonly string IsUnsolved = $"message IS NOT NULL AND message <> {Sql.Text(RowBatch.Skipped)}";

    public static string RowsTable(long run) => $"impactgrid_rows_{run}";

    public static string StudyView(string study) =>
        string.Concat(study.Select(letter => letter > 127 || char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

    /// <summary>SQLite takes names without regard to case.</summary>
    public static bool ShareView(string study, string other) =>
        StudyView(study).Equals(StudyView(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>The names that the database keeps for itself are refused earlier, when the study is read.</summary>
    public void RefuseClash(string study, string file)
    {
        var view = StudyView(study);
        var studies = database.Query("SELECT DISTINCT study FROM impactgrid_runs", row => row.GetString(0));
        var owner = studies.Find(other => ShareView(study, other));
        var isTaken =
            database.Scalar<long>("SELECT count(*) FROM sqlite_master WHERE name = $1 COLLATE NOCASE", view) > 0;
        if (owner != study && (owner is not null || isTaken))
        {
            var rival = owner is null ? "a table or view in the database" : $"the view of the study '{owner}'";
            throw new BadInputException(
                $"the view of '{study}' would be {view}, which collides with {rival}. Choose another name.",
                file,
                key: "name"
            );
        }
    }

    public void Create(long run, RunLayout layout)
    {
        var constants = layout.Columns.Where(column => !column.Varies).ToList();
        var stored = Definitions(layout.StoredNumbers.Concat(layout.StoredTexts));
        var skipped = layout.Where is null ? "" : $" WHEN r.message = {Sql.Text(RowBatch.Skipped)} THEN 'skipped'";

        // Fixed values are cells of a one-row table, because a number written into the view's text may not read back
        // exactly.
        database.Execute(
            $"""
            CREATE TABLE {RowsTable(run)} (case_index INTEGER PRIMARY KEY, message TEXT, warnings INTEGER{stored});
            CREATE INDEX impactgrid_failed_{run} ON {RowsTable(run)} (case_index) WHERE message IS NOT NULL;
            CREATE TABLE impactgrid_fixed_{run} (case_index INTEGER PRIMARY KEY{Definitions(constants)});
            CREATE VIEW run_{run} AS SELECT
              r.case_index AS case_index,
              CASE WHEN r.message IS NULL THEN 'ok'{skipped} ELSE 'failed' END AS status,
              r.message AS message,
              {WarningNames(layout)} AS warnings{string.Concat(layout.Columns.Select(Shown))}
            FROM {RowsTable(run)} AS r JOIN impactgrid_fixed_{run} AS f ON f.case_index = 0
            """
        );
        var parameters = string.Concat(constants.Select((_, index) => $", ${index + 1}"));
        database.Execute($"INSERT INTO impactgrid_fixed_{run} VALUES (0{parameters})", [.. constants.Select(ValueOf)]);
    }

    public void Drop(long run) =>
        database.Execute(
            $"""
            DROP VIEW IF EXISTS run_{run};
            DROP TABLE IF EXISTS {RowsTable(run)};
            DROP TABLE IF EXISTS impactgrid_fixed_{run}
            """
        );

    /// <summary>Points a study's view at the run that its name stands for.</summary>
    public void Point(string study)
    {
        var view = Sql.Name(StudyView(study));
        var run = database.Scalar<long?>(
            "SELECT number FROM impactgrid_runs WHERE study = $1 ORDER BY status = 'complete' DESC, number DESC",
            study
        );
        database.Execute(
            $"DROP VIEW IF EXISTS {view}" + (run is null ? "" : $"; CREATE VIEW {view} AS SELECT * FROM run_{run}")
        );
    }

    private static string Definitions(IEnumerable<Column> columns) =>
        string.Concat(columns.Select(column => $", {Sql.Name(column.Name)} {TypeOf(column)}"));

    private static string TypeOf(Column column) =>
        column.Type switch
        {
            ColumnType.Text => "TEXT",
            ColumnType.Integer => "INTEGER",
            _ => "REAL",
        };

    private static object? ValueOf(Column constant) =>
        constant.FixedNumber is { } number && !double.IsNaN(number) ? number : constant.FixedText;

    private static string Shown(Column column) =>
        $",\n  {(column.Varies ? "r" : "f")}.{Sql.Name(column.Name)} AS {Sql.Name(column.Name)}";

    private static string WarningNames(RunLayout layout)
    {
        var parts = layout.Warnings.Select(warning =>
            $"CASE WHEN r.warnings & {1L << warning.Bit} THEN {Sql.Text($"; {warning.Name}")} ELSE '' END"
        );
        return layout.Warnings.Count == 0
            ? "NULL"
            : $"CASE WHEN r.warnings THEN substr({string.Join(" || ", parts)}, 3) END";
    }
}

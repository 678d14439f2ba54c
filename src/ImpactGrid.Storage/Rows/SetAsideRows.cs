using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Rows;

/// <summary>
/// Keeps the rows that a retry takes out of a run that goes in waves, until the run is complete again. They may come
/// back under other indices, so each case's log and kept files wait under the index −1 − its own.
/// </summary>
public sealed class SetAsideRows(Database database, long run)
{
    /// <summary>Gives a reused case its log and its kept files back.</summary>
    /// <param name="moves">For each case, the index that it was set aside from and its new one.</param>
    public void RestoreLogs(IEnumerable<(long From, long To)> moves)
    {
        if (
            database.Scalar<long>(
                "SELECT EXISTS (SELECT 1 FROM impactgrid_case_log WHERE run = $1 AND case_index < 0)",
                run
            ) == 0
        )
        {
            return;
        }

        database.Write(() =>
        {
            foreach (var (from, to) in moves)
            {
                MoveLogs("$3", "case_index = $2", -1 - from, to);
            }
        });
    }

    internal static string TableOf(long run) => $"impactgrid_set_aside_{run}";

    /// <summary>Moves the rows from a case on out of the run's table. Call it within a transaction.</summary>
    internal void TakeFrom(long first)
    {
        var (rows, table) = (RunViews.RowsTable(run), TableOf(run));
        database.Execute(
            $"""
            CREATE TABLE IF NOT EXISTS {table} AS SELECT * FROM {rows} WHERE false;
            CREATE UNIQUE INDEX IF NOT EXISTS {table}_cases ON {table} (case_index);
            DELETE FROM impactgrid_case_log
            WHERE run = $1 AND -1 - case_index IN (SELECT case_index FROM {rows} WHERE case_index >= $2);
            INSERT OR REPLACE INTO {table} SELECT * FROM {rows} WHERE case_index >= $2;
            DELETE FROM {rows} WHERE case_index >= $2
            """,
            run,
            first
        );
        MoveLogs("-1 - case_index", "case_index >= $2", first);
    }

    internal void Discard() =>
        database.Execute(
            $"DROP TABLE IF EXISTS {TableOf(run)}; DELETE FROM impactgrid_case_log WHERE run = $1 AND case_index < 0",
            run
        );

    private void MoveLogs(string newIndex, string condition, params object?[] values) =>
        database.Execute(
            $"""
            PRAGMA defer_foreign_keys = ON;
            UPDATE OR REPLACE impactgrid_case_log SET case_index = {newIndex} WHERE run = $1 AND {condition};
            UPDATE OR REPLACE impactgrid_case_files SET case_index = {newIndex} WHERE run = $1 AND {condition}
            """,
            [run, .. values]
        );
}

using Microsoft.Data.Sqlite;

namespace ImpactGrid.Benchmarks;

/// <summary>Runs the modules in baselines/ on Debian's Python, and holds their results to ours.</summary>
internal static class PythonBaseline
{
    /// <summary>
    /// Arguments for <c>env</c> that run a module. A forced BLAS kernel or idle BLAS threads would be counted against
    /// the baseline.
    /// </summary>
    public static string[] Command(string? broker, params string[] moduleAndArguments) =>
        [
            "-u",
            "OPENBLAS_CORETYPE",
            "-u",
            "OPENBLAS_L2_SIZE",
            "OPENBLAS_NUM_THREADS=1",
            "PYTHONDONTWRITEBYTECODE=1",
            $"PYTHONPATH={Repository.PathOf("tests", "ImpactGrid.Benchmarks", "baselines")}",
            $"CELERY_BROKER_URL={broker}",
            "/usr/bin/python3",
            "-m",
            .. moduleAndArguments,
        ];

    /// <summary>
    /// Throws unless the baseline's table <c>results</c> has this many rows, and each cell is that of our first run to
    /// 1e-6.
    /// </summary>
    public static void RequireAgreement(string ours, string theirs, long rows)
    {
        using var database = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = theirs, Pooling = false }.ToString()
        );
        database.Open();
        using var command = database.CreateCommand();
        command.Parameters.AddWithValue("$ours", ours);

        // The millionth of a unit is for a beam displacement near zero, which is a small difference of two energies.
        // The baselines raise only some of our warnings, so those are not compared.
        command.CommandText = """
            ATTACH $ours AS ours;
            SELECT group_concat(iif(type = 'TEXT', printf('a.%s = b.%s', name, name),
                printf('abs(a.%s - ifnull(b.%s, 0)) <= 1e-6 * (1 + abs(a.%s))', name, name, name)), ' AND ')
            FROM pragma_table_info('results') WHERE name <> 'warnings'
            """;
        command.CommandText =
            "SELECT count(*) FROM results a JOIN ours.impactgrid_rows_1 b USING (case_index) WHERE "
            + $"{command.ExecuteScalar()}";
        if (command.ExecuteScalar() is long agreeing && agreeing != rows)
        {
            throw new InvalidOperationException(
                $"{agreeing} rows of {Path.GetFileName(theirs)} agree with ours, not {rows}."
            );
        }
    }
}

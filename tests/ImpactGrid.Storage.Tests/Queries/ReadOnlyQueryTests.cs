using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Storage.Tests.Queries;

public sealed class ReadOnlyQueryTests : IDisposable
{
    private const string Endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";

    private readonly SampleStore sample = new();

    public void Dispose() => sample.Dispose();

    [Theory]
    [InlineData("SELECT count(*) FROM small_sweep", "5")]
    [InlineData("select 1; ", "1")]
    [InlineData("; SELECT 1;; -- done; really\n /* and; more */", "1")]
    [InlineData("SELECT 'a; DROP VIEW run_1'", "a; DROP VIEW run_1")]
    [InlineData("SELECT '鋼管'; -- 終わり", "鋼管")]
    [InlineData($"{Endless} SELECT i FROM n LIMIT 1 OFFSET 9", "10")]
    [InlineData("PRAGMA TABLE_INFO(run_1)", "0")]
    [InlineData("PRAGMA journal_mode", "wal")]
    [InlineData("SELECT name FROM pragma_table_info('run_1')", "case_index")]
    [InlineData("SELECT sum(value) FROM json_each('[1, 2]')", "3")]
    [InlineData("SELECT sum(x1) OVER (ORDER BY x1 DESC) FROM run_1", "2.0")]
    public void A_statement_that_only_reads_runs(string sql, string first) => Assert.Equal(first, FirstColumn(sql)[0]);

    [Theory]
    [InlineData("DELETE FROM run_1")]
    [InlineData("DELETE FROM impactgrid_rows_1 RETURNING case_index")]
    [InlineData("WITH one AS (SELECT 1) UPDATE impactgrid_runs SET study = 'x'")]
    [InlineData("DROP VIEW run_1")]
    [InlineData("DROP TABLE IF EXISTS absent")]
    [InlineData("CREATE TEMP TABLE copy AS SELECT * FROM run_1")]
    [InlineData("ATTACH '{other}' AS other")]
    [InlineData("VACUUM")]
    [InlineData("VACUUM INTO '{other}'")]
    [InlineData("PRAGMA query_only = OFF")]
    [InlineData("PRAGMA journal_mode = DELETE")]
    [InlineData("PRAGMA user_version(7)")]
    [InlineData("PRAGMA wal_checkpoint")]
    [InlineData("SELECT * FROM pragma_optimize")]
    [InlineData("SELECT LOAD_EXTENSION('{other}')")]
    [InlineData("BEGIN IMMEDIATE")]
    [InlineData("COMMIT")]
    [InlineData("ANALYZE")]
    public void A_statement_that_would_change_anything_is_refused(string sql)
    {
        var other = sample.Scratch.PathOf("other.db");

        Assert.Contains("read-only", Refusal(sql.Replace("{other}", other, StringComparison.Ordinal)));
        Assert.False(File.Exists(other));
        Assert.Equal(["5"], FirstColumn("SELECT count(*) FROM run_1"));
    }

    [Theory]
    [InlineData("SELECT 1; SELECT 2", "one statement")]
    [InlineData("SELECT '鋼管';; DELETE FROM impactgrid_runs", "one statement")]
    [InlineData("SELECT 1; nonsense", "one statement")]
    [InlineData("SELECT 1\0 WHERE 0", "NUL")]
    [InlineData("", "no statement")]
    [InlineData("-- nothing", "no statement")]
    [InlineData("SELECT * FROM run_1 WHERE x1 > :least", "parameter")]
    [InlineData("SELECT stauts FROM run_1", "Did you mean status?")]
    [InlineData("SELECT r.case FROM run_1 r", "syntax error")]
    [InlineData("SELECT r.mesage FROM small_sweep r", "Did you mean message?")]
    [InlineData(
        "SELECT \"speed\" FROM run_1",
        "The columns of run_1 are case_index, status, message, warnings, x1, x2, x3, y."
    )]
    [InlineData("SELECT * FROM run_1 WHERE status = \"ok\"", "single quotes: 'ok'")]
    [InlineData("SELECT * FROM smal_sweep", "Did you mean small_sweep?")]
    [InlineData("SELECT * FROM small-sweep", "is written \"small_sweep\"")]
    [InlineData("SELECT * FROM run1", "Did you mean run_1?")]
    [InlineData("SELECT * FROM run_2", "run_2. The views are")]
    [InlineData("SELECT zeroblob(100000000)", "over 8 MiB")]
    [InlineData($"{Endless} SELECT group_concat(printf('%100d', i)) FROM (SELECT i FROM n LIMIT 100000)", "over 8 MiB")]
    public void A_mistake_is_named_with_its_cure(string sql, string advice) => Assert.Contains(advice, Refusal(sql));

    [Fact]
    public void Many_values_that_are_each_allowed_cannot_exhaust_memory()
    {
        var gathered = string.Join(
            ", ",
            Enumerable.Range(0, 100).Select(number => $"group_concat(printf('%1000d', i + {number}))")
        );

        Assert.Contains("256 MiB of memory", Refusal($"{Endless} SELECT {gathered} FROM (SELECT i FROM n LIMIT 8000)"));
    }

    [Theory]
    [InlineData("SELECT count(*) FROM n")]
    [InlineData("SELECT i FROM n")]
    public void An_endless_query_stops_at_its_limit_whether_or_not_it_gives_rows(string select) =>
        Assert.Throws<TimeoutException>(() => FirstColumn($"{Endless} {select}", TimeSpan.FromMilliseconds(20)));

    [Fact]
    public void An_endless_query_streams_and_can_be_canceled()
    {
        using var stop = new CancellationTokenSource();
        using var query = ReadOnlyQuery.Start(
            sample.Store,
            $"{Endless} SELECT i FROM n",
            TimeSpan.MaxValue,
            stop.Token
        );
        Assert.True(query.Read());
        stop.Cancel();

        Assert.Throws<OperationCanceledException>(() => Enumerable.Range(0, 10_000).All(_ => query.Read()));
    }

    [Fact]
    public void Repeated_column_names_are_told_apart()
    {
        using var query = Start("SELECT 1 a, 2 a, 3 a_2, 4 a");

        Assert.Equal(["a", "a_3", "a_2", "a_4"], query.Columns);
    }

    [Fact]
    public void Reading_an_unfinished_run_is_called_partial()
    {
        sample.AddUnfinished();
        using (var query = Start("SELECT count(*) FROM halted"))
        {
            Assert.Contains("partial: 4 of 10", Assert.Single(query.Notices));
        }

        using var whole = Start("SELECT count(*) FROM run_1");
        Assert.Empty(whole.Notices);
    }

    [Fact]
    public void An_open_query_neither_holds_up_a_writer_nor_sees_its_rows()
    {
        var run = sample.AddUnfinished();
        using var query = Start("SELECT case_index FROM halted");
        using var writer = ResultStore.Open(sample.Path);

        writer.Lifecycle.Cancel(run);
        writer.Database.Execute("INSERT INTO impactgrid_rows_2 (case_index) VALUES (9)");

        Assert.Equal(4, Enumerable.Range(0, 20).Count(_ => query.Read()));
    }

    [Fact]
    public void The_store_can_write_again_after_a_refusal()
    {
        Refusal("DROP VIEW run_1");

        Assert.Equal(4, sample.AddUnfinished().Stored);
    }

    private ReadOnlyQuery Start(string sql, TimeSpan? limit = null) =>
        ReadOnlyQuery.Start(sample.Store, sql, limit ?? TimeSpan.MaxValue, CancellationToken.None);

    private string Refusal(string sql) => Assert.Throws<BadInputException>(() => FirstColumn(sql)).Message;

    private List<string?> FirstColumn(string sql, TimeSpan? limit = null)
    {
        using var query = Start(sql, limit);
        var values = new List<string?>();
        while (query.Read())
        {
            values.Add(query[0].Text);
        }

        return values;
    }
}

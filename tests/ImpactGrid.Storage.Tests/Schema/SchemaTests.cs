using System.IO.Compression;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Schema;
using ImpactGrid.Storage.Services;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace ImpactGrid.Storage.Tests.Schema;

public sealed class SchemaTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Path => scratch.PathOf("r.db");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_model_its_migrations_and_the_ready_script_agree()
    {
        using var context = new StoreContext();

        Assert.False(context.Database.HasPendingModelChanges());
        Assert.Equal(SchemaUpgrade.Latest, context.Database.GetMigrations().Last());
        Assert.Equal(
            SchemaUpgrade.ScriptAfter(null).ReplaceLineEndings().Trim(),
            SchemaUpgrade.ScriptForNewDatabase.ReplaceLineEndings().Trim()
        );
    }

    [Fact]
    public void A_database_that_lacks_migrations_gets_them_when_opened()
    {
        Execute(
            "PRAGMA application_id = 0x49475244; CREATE TABLE __EFMigrationsHistory (MigrationId TEXT PRIMARY "
                + "KEY, ProductVersion TEXT)"
        );

        using var store = ResultStore.Open(Path);
        Assert.Empty(store.Runs.All());
    }

    [Theory]
    [InlineData(SqliteOpenMode.ReadWrite)]
    [InlineData(SqliteOpenMode.ReadOnly)]
    public void The_released_database_opens_whole_even_where_it_cannot_be_changed(SqliteOpenMode mode)
    {
        using (var packed = File.OpenRead(Repository.PathOf("tests", "databases", "0.1.0.db.gz")))
        using (var file = File.Create(Path))
        {
            new GZipStream(packed, CompressionMode.Decompress).CopyTo(file);
        }

        using var database = Database.Open(Path, Path, mode);
        var stored = database.Query("SELECT stored FROM impactgrid_runs ORDER BY number", row => row.GetInt64(0));

        SchemaUpgrade.Apply(database);

        var runs = new RunFinder(database).All();
        Assert.NotEmpty(runs);
        Assert.Equal(stored, runs.Select(run => database.Scalar<long>($"SELECT count(*) FROM {run.View}")));
        Assert.Equal(Priority.Normal, new RunFinder(database).PriorityOf(runs[0]));
        Assert.Empty(new WorkerTable(database, TimeProvider.System).Running());
        Assert.Empty(database.Query("SELECT * FROM impactgrid_cases", row => row[0]));
    }

    [Fact]
    public void A_database_is_durable_and_readable_while_written()
    {
        using var store = ResultStore.OpenOrCreate(Path);

        Assert.Equal(
            ("wal", 2),
            (store.Database.Scalar<string>("PRAGMA journal_mode"), store.Database.Scalar<long>("PRAGMA synchronous"))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(5000)]
    public void A_file_that_is_no_database_is_refused_untouched(int bytes)
    {
        File.WriteAllText(Path, new string('x', bytes));

        AssertRefusedUntouched("not an ImpactGrid database");
    }

    [Fact]
    public void Another_programs_database_is_refused_untouched()
    {
        Execute("CREATE TABLE invoices (total)");

        AssertRefusedUntouched("not an ImpactGrid database");
    }

    [Fact]
    public void A_newer_versions_database_is_refused_untouched()
    {
        ResultStore.OpenOrCreate(Path).Dispose();
        Execute("INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Future', '99')");

        AssertRefusedUntouched("a newer ImpactGrid");
    }

    [Fact]
    public void Several_that_create_one_database_at_once_all_succeed()
    {
        var failures = 0;
        var threads = Enumerable
            .Range(0, 6)
            .Select(_ => new Thread(() =>
                Interlocked.Add(
                    ref failures,
                    Record.Exception(() => ResultStore.OpenOrCreate(Path).Dispose()) is null ? 0 : 1
                )
            ))
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        Assert.Equal(0, failures);
    }

    private void AssertRefusedUntouched(string reason)
    {
        var before = File.ReadAllBytes(Path);

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => ResultStore.OpenOrCreate(Path)).Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
        Assert.Equal([Path], Directory.GetFiles(scratch.Folder));
    }

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Path};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}

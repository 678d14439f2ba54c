using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage.Schema;

/// <summary>
/// Brings a database to the current schema by running the migrations' SQL in one transaction of our own.
/// EF's Migrate() takes longer than a small study, and a kill leaves its lock row behind to block every later start.
/// </summary>
internal static class SchemaUpgrade
{
    public const string Latest = "20261221051053_SlowCases";

    /// <summary>"IGRD", in the file's header.</summary>
    private const long ApplicationId = 0x49475244;

    /// <summary>
    /// The migrations' SQL from the beginning, kept ready so that opening a database never waits for EF. A test
    /// holds it to them.
    /// </summary>
    public static string ScriptForNewDatabase
    {
        get
        {
            using var reader = new StreamReader(
                typeof(SchemaUpgrade).Assembly.GetManifestResourceStream("schema.sql")!
            );
            return reader.ReadToEnd();
        }
    }

    public static string ScriptAfter(string? migration)
    {
        using var context = new StoreContext();
        return context
            .GetService<IMigrator>()
            .GenerateScript(migration, options: MigrationsSqlGenerationOptions.NoTransactions);
    }

    public static void Apply(Database database)
    {
        if (LastApplied(database) == Latest)
        {
            return;
        }

        try
        {
            Migrate(database);
        }
        catch (OperationFailedException fault)
            when (fault.InnerException is SqliteException { SqliteErrorCode: SQLITE_READONLY }
                && LastApplied(database) is { } applied
            )
        {
            // An archive of an earlier version cannot be changed. The migrations since only add tables, so empty ones
            // that last as long as this connection let it be read.
            database.Execute(AsTemporary(ReadyScriptAfter(applied)));
        }
    }

    /// <summary>Each migration's SQL ends with the line that enters it in the history.</summary>
    private static string ReadyScriptAfter(string? migration)
    {
        var script = ScriptForNewDatabase;
        var entered = script.IndexOf($"VALUES ('{migration}',", StringComparison.Ordinal);
        return entered < 0 ? script : script[(script.IndexOf(';', entered) + 1)..];
    }

    private static string AsTemporary(string script) =>
        string.Join(
            ';',
            script
                .Split(';', StringSplitOptions.TrimEntries)
                .Where(statement => statement.Split(' ') is ["CREATE", "TABLE" or "VIEW", ..])
                .Select(statement => statement.Insert("CREATE".Length, " TEMP"))
        );

    private static void Migrate(Database database)
    {
        // The first two take effect only while the file is empty. Large pages make long runs faster to write.
        database.Execute("PRAGMA page_size = 32768; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL");
        database.Write(() =>
        {
            // Asked again, because another process may have been first.
            var applied = LastApplied(database);
            if (applied != Latest)
            {
                database.Execute(ReadyScriptAfter(applied));
                database.Execute($"PRAGMA application_id = {ApplicationId}");
            }
        });
    }

    /// <summary>Null for an empty file. Anything that is not ours is refused before a byte of it changes.</summary>
    private static string? LastApplied(Database database)
    {
        var (id, objects) = database.Query(
            "SELECT application_id, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id",
            row => (row.GetInt64(0), row.GetInt64(1))
        )[0];
        if (id != ApplicationId)
        {
            return id == 0 && objects == 0 ? null : throw SqliteFaults.NotOurs(database.Path);
        }

        var applied = database.Scalar<string>("SELECT max(MigrationId) FROM __EFMigrationsHistory")
            ?? Migration.InitialDatabase;
        return string.CompareOrdinal(applied, Latest) <= 0
            ? applied
            : throw new BadInputException(
                "a newer ImpactGrid wrote this database. Update the tool to open it.",
                database.Path
            );
    }
}

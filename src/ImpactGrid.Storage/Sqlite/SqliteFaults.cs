using ImpactGrid.Inputs.Errors;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>Puts SQLite's errors in words that name the file, the cause and the cure.</summary>
internal static class SqliteFaults
{
    public static BadInputException NotOurs(string path) =>
        new("this is not an ImpactGrid database, and it was left as it is. Name another file with --db.", path);

    public static bool IsBusy(SqliteException fault) => fault.SqliteErrorCode is SQLITE_BUSY or SQLITE_LOCKED;

    /// <param name="path">As the user named it.</param>
    /// <param name="realPath">With links resolved.</param>
    public static Exception Explain(SqliteException fault, string path, string realPath)
    {
        if (fault.SqliteErrorCode == SQLITE_NOTADB)
        {
            return NotOurs(path);
        }

        var obstacle = fault.SqliteErrorCode is SQLITE_READONLY or SQLITE_CANTOPEN
            ? SideFiles.Obstacle(realPath)
            : null;
        return new OperationFailedException($"{path}: {obstacle ?? Cause(fault)}", fault);
    }

    private static string Cause(SqliteException fault) =>
        fault.SqliteErrorCode switch
        {
            SQLITE_FULL => "the disk is full. What was stored is whole: free some space and repeat the command.",
            SQLITE_IOERR => "the disk refused to read or write; it may be full or over a quota. "
                + "What was stored is whole: mend that and repeat the command.",
            SQLITE_CORRUPT => "the database is damaged. Restore it from a backup, or name another file with --db.",
            SQLITE_CANTOPEN => "the database cannot be opened. "
                + "Check that you may write to it and to its folder, and that the disk is not full.",
            SQLITE_READONLY => "the database is read-only. Check that you may write to it and to its folder.",
            SQLITE_BUSY or SQLITE_LOCKED =>
                "another program keeps the database locked. Close it and repeat the command.",
            _ => fault.Message,
        };
}

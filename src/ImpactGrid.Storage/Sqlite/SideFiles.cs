namespace ImpactGrid.Storage.Sqlite;

/// <summary>The files that SQLite keeps beside an open database.</summary>
internal static class SideFiles
{
    /// <summary>Whether part of the database may be in a log beside it.</summary>
    public static bool HasLog(string database) => File.Exists($"{database}-wal") || File.Exists($"{database}-journal");

    /// <summary>Names those that this user cannot write, with the cure; null if there are none.</summary>
    public static string? Obstacle(string database)
    {
        var log = new FileInfo($"{database}-wal");
        var locked = new[] { log, new FileInfo($"{database}-shm") }
            .Where(file => file is { Exists: true, IsReadOnly: true })
            .Select(file => file.FullName)
            .ToList();
        if (locked.Count == 0)
        {
            return null;
        }

        var cure = log is { Exists: true, Length: > 0 }
            ? "Make each writable for you. Do not delete the -wal file, which holds results."
            : "They hold no results: close every program that has the database open, and delete them.";
        return $"you may not write to the files that SQLite keeps beside it: {string.Join(", ", locked)}. {cure}";
    }
}

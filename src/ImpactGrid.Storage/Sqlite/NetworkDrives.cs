namespace ImpactGrid.Storage.Sqlite;

/// <summary>
/// Tells a database on a network file system. SQLite's log needs memory and locks that all its users share, which
/// two machines do not have.
/// </summary>
internal static class NetworkDrives
{
    /// <summary>Parts of the names of file systems that .NET does not always class as network drives.</summary>
    private static readonly string[] Formats =
    [
        "nfs",
        "smb",
        "cifs",
        "9p",
        "v9fs",
        "sshfs",
        "lustre",
        "gpfs",
        "beegfs",
        "ceph",
        "gluster",
        "webdav",
    ];

    /// <summary>Null for a local disk, or where the system cannot tell.</summary>
    public static string? NoticeFor(Database database) =>
        DriveOf(Path.GetDirectoryName(database.RealPath)!) is var (type, format)
            ? Notice(database.Path, type, format)
            : null;

    /// <summary>The file system that a folder is on; null where the system cannot tell.</summary>
    public static (DriveType Type, string Format)? DriveOf(string folder)
    {
        if (folder.StartsWith(@"\\", StringComparison.Ordinal))
        {
            return (DriveType.Network, "SMB");
        }

        try
        {
            var drive = new DriveInfo(folder);
            return (drive.DriveType, drive.DriveFormat);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public static string? Notice(string database, DriveType type, string format) =>
        type == DriveType.Network || Formats.Any(name => format.Contains(name, StringComparison.OrdinalIgnoreCase))
            ? $"{database} is on a network file system ({format}). If a second machine opens it, even to read, it can "
                + "be damaged. Name a file on a local disk with --db."
            : null;
}

using System.Text;
using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Services;

/// <summary>
/// What is wrong with a database's coordinator service, for <c>status</c> to show. It is a file beside the database
/// that keeps its length, so that it can still be rewritten when the trouble is a full disk.
/// </summary>
public sealed class CoordinatorNote : IDisposable
{
    private const int Length = 2048;

    private readonly FileStream file;
    private string written = "";

    public CoordinatorNote(Database database)
    {
        file = new FileStream(
            PathOf(database),
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            FileOptions.DeleteOnClose
        );
        Overwrite("");
    }

    /// <returns>Null when all is well.</returns>
    public static string? Read(Database database)
    {
        try
        {
            using var reader = new StreamReader(
                new FileStream(PathOf(database), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            );
            return reader.ReadToEnd().TrimEnd('\0') is { Length: > 0 } text ? text : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(string? trouble)
    {
        if ((trouble ?? "") != written)
        {
            Overwrite(trouble ?? "");
        }
    }

    public void Dispose() => file.Dispose();

    private static string PathOf(Database database) => $"{database.RealPath}-coordinator.note";

    private void Overwrite(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Array.Resize(ref bytes, Length);
        try
        {
            RandomAccess.Write(file.SafeFileHandle, bytes, fileOffset: 0);
            written = text;
        }
        catch (IOException)
        {
            // A copy-on-write disk needs room even to overwrite. The trouble is in the log as well.
        }
    }
}

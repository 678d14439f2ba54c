using System.Text;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Reporting.Exports;

/// <summary>A file that appears whole or not at all: it is written beside its place and then renamed.</summary>
public sealed class OutputFile
{
    private readonly FileInfo target;

    /// <summary>
    /// Refuses a place that must not be written.
    /// Make it before opening the store: looking into a database drops this process's locks on it.
    /// </summary>
    public OutputFile(string path)
    {
        Path = path;
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || System.IO.Path.EndsInDirectorySeparator(path))
        {
            throw new BadInputException($"'{path}' is not the name of a file. Name one to write.");
        }

        var named = new FileInfo(path);
        target = named.LinkTarget is null
            ? named
            : new FileInfo(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (RefusalOf(named, target) is { } refusal)
        {
            throw new BadInputException($"{refusal}. Name another file.", path);
        }
    }

    /// <summary>As the user named it.</summary>
    public string Path { get; }

    public void Write(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Write(Action<Stream> write)
    {
        var draft = System.IO.Path.Combine(target.DirectoryName!, $".impactgrid-{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(target.DirectoryName!);
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target.FullName, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsTooLarge(fault))
        {
            var cause = fault.Message.Replace(draft, Path, StringComparison.Ordinal).TrimEnd('.');
            throw new OperationFailedException(
                $"{Path}: it could not be written, and is as it was. {cause}. "
                    + "Check the disk's space, your rights, and that no program has it open.",
                fault
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>This is how .NET reports a limit on a file's size, such as the 4 GB of a FAT32 stick.</summary>
    private static bool IsTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException && fault.Message.Contains("file system", StringComparison.Ordinal);

    private static string? RefusalOf(FileInfo named, FileInfo target)
    {
        if (IsDevice(named) || IsDevice(target))
        {
            return "this is a device, not a file";
        }

        if (IsDatabase(target))
        {
            return "this is a database, and writing here would destroy it";
        }

        return target is { Exists: true, IsReadOnly: true } ? "the file is read-only" : null;
    }

    private static bool IsDevice(FileInfo file) => file.DirectoryName is "/dev" or "/dev/fd" or "/dev/pts";

    private static bool IsDatabase(FileInfo file)
    {
        if (
            file.Name.EndsWith("-wal", StringComparison.Ordinal) || file.Name.EndsWith("-shm", StringComparison.Ordinal)
        )
        {
            return File.Exists(file.FullName[..^4]);
        }

        var signature = "SQLite format 3\0"u8;
        if (!file.Exists || file.Length < signature.Length)
        {
            return false;
        }

        using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[signature.Length];
        stream.ReadExactly(start);
        return start.SequenceEqual(signature);
    }
}

using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Files;

/// <summary>A user's file as it was saved. It is read from disk once and then travels as bytes.</summary>
/// <param name="Name">The path as the user wrote it, for messages and for its extension.</param>
public sealed record InputFile(string Name, byte[] Content)
{
    public const int MaxBytes = 256 << 20;

    /// <param name="folder">What a relative name starts from; null for the current folder.</param>
    /// <exception cref="BadInputException">
    /// It is missing, unreadable or too large. The problem has no place, so a caller can give it one.
    /// </exception>
    public static InputFile Read(string name, string? folder = null, int maxBytes = MaxBytes)
    {
        var path = Path.Combine(folder ?? "", name);
        try
        {
            // A study written on Windows names its files with backslashes.
            using var stream = new FileStream(
                Path.Exists(path) ? path : path.Replace('\\', '/'),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite
            );
            var length = stream.CanSeek ? stream.Length : 0;
            RequireSize(name, length, maxBytes);

            // A pipe or a device has no length, so the limit is also kept while reading.
            using var content = new MemoryStream((int)length);
            var buffer = new byte[1 << 16];
            while (stream.Read(buffer) is > 0 and var count)
            {
                RequireSize(name, content.Length + count, maxBytes);
                content.Write(buffer, 0, count);
            }

            return new InputFile(name, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException($"There is no file {path}. {Hint(path)}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Directory.Exists(path)
                    ? $"{path} is a folder. Name a file in it."
                    : $"Cannot read {Suggestion.Quote(name)}: {fault.Message}"
            );
        }
    }

    public static void RequireSize(string name, long length, int maxBytes)
    {
        if (length > maxBytes)
        {
            throw new BadInputException(
                $"{name} is larger than the limit of {maxBytes >> 20} MiB for such a file. "
                    + "Split it, or check that it is the right file."
            );
        }
    }

    private static string Hint(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var names = Directory.Exists(folder)
            ? Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions())
                .Take(1000)
                .Select(each => Path.GetFileName(each))
            : [];
        return Suggestion.Nearest(Path.GetFileName(path), names) is { } near
            ? $"Did you mean {near}?"
            : "Check the path.";
    }
}

using System.Security.Cryptography;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>
/// The files that a program reads where they lie. Their contents are part of its version, so they are watched:
/// a copy would not do, since a program finds its neighbors by its own path.
/// </summary>
/// <param name="folder">What their names start from.</param>
internal sealed class ModelFiles(string folder)
{
    private const int MostFiles = 1000;

    private readonly List<string> named = [];
    private readonly Dictionary<string, Stamp> stamps = [];
    private long rewrites;

    /// <summary>By name, as they were when the solvers file was read.</summary>
    public SortedDictionary<string, string> Hashes { get; } = new(StringComparer.Ordinal);

    /// <param name="name">A file, or a folder with all that is in it.</param>
    public void Add(string name)
    {
        try
        {
            if (!Path.Exists(Path.Combine(folder, name)))
            {
                // For its message, which suggests a near name.
                InputFile.Read(name, folder);
            }

            var found = Expand(name).Take(MostFiles + 1).ToList();
            if (Hashes.Count + found.Count > MostFiles)
            {
                throw new BadInputException(
                    $"A solver can have up to {MostFiles} files, since each is looked at for every case. "
                        + $"Name fewer than all of {name}."
                );
            }

            foreach (var file in found)
            {
                stamps[file] = StampOf(file);
                Hashes[file] = HashOf(file);
            }

            named.Add(name);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new BadInputException($"Cannot read {Suggestion.Quote(name)}: {fault.Message}");
        }
    }

    /// <returns>A count that rises whenever a file was written to and has its old content.</returns>
    /// <exception cref="OperationFailedException">The files are no longer those of this version.</exception>
    public long RequireUnchanged(string solver)
    {
        lock (stamps)
        {
            foreach (var file in named.SelectMany(Expand).Union(Hashes.Keys))
            {
                if (!ConfirmContent(file))
                {
                    throw new OperationFailedException(
                        $"{Path.Combine(folder, file)} has changed since {solver} was loaded, which makes "
                            + "another version. "
                            + "Start again to run the new model, or put the file back and start again to "
                            + "finish this run."
                    );
                }
            }

            return rewrites;
        }
    }

    /// <summary>Whether the file has the content that it was loaded with. It counts a rewrite that kept it.</summary>
    private bool ConfirmContent(string file)
    {
        try
        {
            var now = StampOf(file);
            if (!stamps.TryGetValue(file, out var known))
            {
                return false;
            }

            if (now == known)
            {
                return true;
            }

            if (HashOf(file) != Hashes[file])
            {
                return false;
            }

            stamps[file] = now;
            rewrites++;
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Leaves out what editors and Python put beside a model.</summary>
    private IEnumerable<string> Expand(string name) =>
        !Directory.Exists(Path.Combine(folder, name))
            ? [name]
            : Directory
                .EnumerateFiles(
                    Path.Combine(folder, name),
                    "*",
                    new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 20 }
                )
                .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
                .Where(file => !file.EndsWith('~') && !file.Contains("__pycache__/", StringComparison.Ordinal));

    // Through a handle, which follows links and makes a network file system look again.
    private Stamp StampOf(string file)
    {
        using var stream = Open(file);
        return new Stamp(stream.Length, File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }

    private string HashOf(string file)
    {
        using var stream = Open(file);
        return Convert.ToHexString(SHA256.HashData(stream));
    }

    private FileStream Open(string file) =>
        new(Path.Combine(folder, file), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private readonly record struct Stamp(long Length, DateTime Written);
}

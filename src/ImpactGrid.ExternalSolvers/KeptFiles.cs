using System.IO.Enumeration;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers;

/// <summary>Picks the files of a case that are stored with its run.</summary>
internal static class KeptFiles
{
    /// <summary>Links are not followed, so that only what the program wrote in its folder is stored.</summary>
    private static readonly EnumerationOptions PlainFiles = new()
    {
        RecurseSubdirectories = true,
        MaxRecursionDepth = 20,
        AttributesToSkip = FileAttributes.ReparsePoint,
    };

    /// <summary>The small files go first, so that one large file does not crowd out the others.</summary>
    /// <param name="patterns">With <c>*</c> and <c>?</c>, matched against the path inside the folder.</param>
    public static List<KeptFile> Collect(string folder, IReadOnlyList<string> patterns)
    {
        if (patterns.Count == 0 || !Directory.Exists(folder))
        {
            return [];
        }

        var wanted = new DirectoryInfo(folder)
            .EnumerateFiles("*", PlainFiles)
            .Select(file => (File: file, Name: Path.GetRelativePath(folder, file.FullName).Replace('\\', '/')))
            .Where(each => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, each.Name)))
            .OrderBy(each => each.File.Length)
            .ThenBy(each => each.Name, StringComparer.Ordinal)
            .ToList();

        List<KeptFile> kept = [];
        long room = KeptFile.MostBytesPerCase;
        foreach (var (file, name) in wanted.Take(KeptFile.MostFilesPerCase))
        {
            // The last place goes to a note of what was left out, so that nobody takes the list for the whole.
            var leftOver = wanted.Count - kept.Count;
            if (kept.Count == KeptFile.MostFilesPerCase - 1 && leftOver > 1)
            {
                var size = wanted.Skip(kept.Count).Sum(each => each.File.Length);
                kept.Add(new KeptFile($"{name} and {leftOver - 1} more", size, Content: null));
                break;
            }

            var content = file.Length <= room ? Read(file) : null;
            room -= content?.Length ?? 0;
            kept.Add(new KeptFile(name, file.Length, content));
        }

        return kept;
    }

    private static byte[]? Read(FileInfo file)
    {
        try
        {
            // A named pipe has no length either, and opening one would wait for ever.
            return file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
        }
        catch (UnauthorizedAccessException)
        {
            return null;
        }
    }
}

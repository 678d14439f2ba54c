using System.Security.Cryptography;
using System.Text;

namespace ImpactGrid.ExternalSolvers;

/// <summary>The folder of one attempt at a case. It goes away afterward unless it is kept.</summary>
internal sealed class CaseFolder : IDisposable
{
    private const string ReasonFile = "failure.txt";
    private const long LeastFreeBytes = 1 << 20;

    private static readonly Lock Counting = new();

    private readonly string root;
    private readonly string prefix;

    public CaseFolder(string root, string runLabel, long index)
    {
        // The label comes in a message, so it is not trusted to be a plain name.
        var plainLabel = string.Concat(
            runLabel.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')
        );
        this.root = root;
        prefix = $"{plainLabel}-case-";

        // Two workers that share a disk may hold the same case, and a retry finds the folder that was kept.
        var attempt = RandomNumberGenerator.GetHexString(8, lowercase: true);
        Location = Directory.CreateDirectory(Path.Combine(root, $"{prefix}{index}-{attempt}")).FullName;
    }

    public string Location { get; }

    public bool IsKept { get; private set; }

    public void Write(string name, ReadOnlySpan<byte> content)
    {
        var path = Path.Combine(Location, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
    }

    /// <summary>On a full disk a program fails, or cuts its results short and says nothing.</summary>
    public void RequireRoom()
    {
        // Windows tells the free space of a drive, and not of a network path.
        var canTell = !OperatingSystem.IsWindows() || root is [_, ':', ..];
        if (canTell && new DriveInfo(root) is { AvailableFreeSpace: < LeastFreeBytes, TotalSize: > 0 })
        {
            throw new IOException("The disk is full.");
        }
    }

    public void Keep() => IsKept = true;

    /// <summary>Keeps the folder unless its run has that many unsolved ones here already.</summary>
    public void KeepUnsolved(string reason, int limit)
    {
        lock (Counting)
        {
            var unsolved = Directory
                .EnumerateDirectories(root, prefix + "*")
                .Where(other => File.Exists(Path.Combine(other, ReasonFile)));
            if (IsKept || unsolved.Take(limit).Count() < limit)
            {
                IsKept = true;
                Write(ReasonFile, Encoding.UTF8.GetBytes(reason + "\n"));
            }
        }
    }

    public void Dispose()
    {
        try
        {
            if (!IsKept)
            {
                Directory.Delete(Location, recursive: true);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A folder that the program has locked or removed is no reason to lose its result.
        }
    }
}

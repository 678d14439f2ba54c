using System.Security.Cryptography;

namespace ImpactGrid.ExternalSolvers;

/// <summary>The folder of one attempt at a case. It goes away afterward unless it is kept.</summary>
public sealed class CaseFolder : IDisposable
{
    public const string RootVariable = "IMPACTGRID_CASE_FOLDER";
    public const string DefaultRoot = "impactgrid-cases";

    private const string FailureFile = "failure.txt";
    private const long LeastFreeBytes = 1 << 20;

    private static readonly Lock Counting = new();

    private readonly string root;
    private readonly string prefix;

    public CaseFolder(string root, string runLabel, long index)
    {
        // The label comes in a message, so it is not trusted to be a plain name.
        (this.root, prefix) = (
            root,
            $"{string.Concat(runLabel.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}-case-"
        );

        // Two workers that share a disk may hold the same case, and a retry finds the folder that was kept.
        Location = Directory
            .CreateDirectory(
                Path.Combine(root, $"{prefix}{index}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}")
            )
            .FullName;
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
        if (
            (!OperatingSystem.IsWindows() || root is [_, ':', ..])
            && new DriveInfo(root) is { AvailableFreeSpace: < LeastFreeBytes, TotalSize: > 0 }
        )
        {
            throw new IOException("The disk is full.");
        }
    }

    public void Keep() => IsKept = true;

    /// <summary>Keeps the folder unless its run has that many failed ones here already.</summary>
    public void KeepFailed(string failure, int limit)
    {
        lock (Counting)
        {
            IsKept |=
                Directory
                    .EnumerateDirectories(root, prefix + "*")
                    .Where(other => File.Exists(Path.Combine(other, FailureFile)))
                    .Take(limit)
                    .Count() < limit;
            if (IsKept)
            {
                Write(FailureFile, System.Text.Encoding.UTF8.GetBytes(failure + "\n"));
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

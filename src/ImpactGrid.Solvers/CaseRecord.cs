namespace ImpactGrid.Solvers;

/// <summary>How one case of an external solver went, beyond what its row says.</summary>
/// <param name="Attempts">How often its program was started.</param>
/// <param name="Duration">From the start of the first attempt to the end of the last.</param>
/// <param name="Files">The files to store with the run.</param>
public sealed record CaseRecord(long Index, int Attempts, TimeSpan Duration, IReadOnlyList<KeptFile> Files);

/// <summary>A file from a case's folder.</summary>
/// <param name="Name">Its path inside the folder, with forward slashes.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="Content">Null where the file did not fit in <see cref="MostBytesPerCase"/>.</param>
public sealed record KeptFile(string Name, long Size, byte[]? Content)
{
    public const int MostBytesPerCase = 16 << 20;

    public const int MostFilesPerCase = 200;
}

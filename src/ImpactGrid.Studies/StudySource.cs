using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Studies;

/// <summary>
/// All that a study is made from. With it and a seed, any machine can make the same cases without touching its disk.
/// </summary>
/// <param name="Text">The study file, decoded.</param>
/// <param name="Files">The tables, catalogs and records that it names.</param>
public sealed record StudySource(string FileName, string Text, IReadOnlyList<InputFile> Files)
{
    /// <summary>
    /// Whether a sampled design draws from its lists in the order in which they were typed, as version 0.1.0 did. A run
    /// that it began must go on that way, or its later cases would not pair with its earlier ones.
    /// </summary>
    public bool ListsAsTyped { get; init; }
}

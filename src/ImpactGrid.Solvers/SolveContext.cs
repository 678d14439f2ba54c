namespace ImpactGrid.Solvers;

/// <summary>What a solver may need beyond the case's own values.</summary>
/// <param name="RunLabel">Names the run in the folders of an external solver. Letters, digits and hyphens only.</param>
/// <param name="Files">
/// What <see cref="Declarations.Field.ReadFile"/> made of each file, by the name that the case holds.
/// </param>
public sealed record SolveContext(
    string RunLabel,
    IReadOnlyDictionary<string, object> Files,
    CancellationToken Cancellation
)
{
    public static SolveContext Empty { get; } = new("solve", new Dictionary<string, object>(), CancellationToken.None);

    /// <summary>An external solver leaves the case's folder in place even when the case succeeds.</summary>
    public bool KeepFolder { get; init; }

    /// <summary>An external solver calls this once for each case that it concludes, solved or not.</summary>
    public Action<CaseRecord>? Record { get; init; }
}

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// One way to choose designs. It may be started on an <see cref="Archive"/> that holds designs already, and learns
/// from them all, whoever proposed them.
/// </summary>
internal interface IStrategy
{
    /// <summary>
    /// Adds the next designs to the archive, or none when it can find no more. Every earlier design has its score.
    /// </summary>
    void Propose();
}

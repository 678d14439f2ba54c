using ImpactGrid.Solvers;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs;

/// <summary>
/// A design that picks each generation of cases from the results of those before. A case travels to its worker as a
/// point.
/// </summary>
public abstract class SearchDesign : Design
{
    /// <summary>How many numbers make a point.</summary>
    public abstract int Width { get; }

    /// <summary>Sets the varied inputs and the labels.</summary>
    public abstract void Fill(ReadOnlySpan<double> point, Case values);

    /// <param name="layout">Says which column of a result is which.</param>
    /// <param name="startingDesigns">
    /// The best designs of an earlier run, in the search's own format. They are stored with the run.
    /// </param>
    public abstract ISearch Start(RunLayout layout, string? startingDesigns);
}

/// <summary>
/// One search in progress. The same seed and the same results always give the same points,
/// so a run is resumed by starting again and telling it the stored rows.
/// </summary>
public interface ISearch
{
    /// <summary>
    /// The next generation's points, one after another; empty when the search is over. They get the next case indices,
    /// in order.
    /// </summary>
    double[] Ask();

    /// <summary>The results of all the points last asked for, in the same order.</summary>
    void Tell(RowBatch results);
}

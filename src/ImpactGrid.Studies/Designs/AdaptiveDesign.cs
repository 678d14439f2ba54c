using ImpactGrid.Solvers;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs;

/// <summary>
/// A design that picks each wave of cases from the results of those before, as an optimization or a reliability
/// analysis does. A case travels to its worker as a point.
/// </summary>
public abstract class AdaptiveDesign : Design
{
    /// <summary>How many numbers make a point.</summary>
    public abstract int Width { get; }

    /// <summary>Sets the varied inputs and the labels.</summary>
    public abstract void Fill(ReadOnlySpan<double> point, Case values);

    /// <param name="layout">Says which column of a result is which.</param>
    /// <param name="startingDesigns">
    /// The best designs of an earlier run, in the search's own format. They are stored with the run.
    /// </param>
    public abstract IWavePlanner Start(RunLayout layout, string? startingDesigns);

    /// <summary>A sentence for the user where a wave cannot keep this many threads busy; otherwise null.</summary>
    public virtual string? IdleThreadsAdvice(int threads) => null;
}

/// <summary>
/// One adaptive run in progress. The same seed and the same results always give the same points,
/// so a run is resumed by starting again and telling it the stored rows.
/// </summary>
public interface IWavePlanner
{
    /// <summary>
    /// Shows it the run's rows before the first <see cref="Ask"/>, for a planner that can go on from rows which it
    /// would not have chosen itself.
    /// </summary>
    /// <param name="setAside">The rows that a retry has taken out of the run.</param>
    void Resume(IStoredCases stored, IStoredCases setAside) { }

    /// <summary>
    /// The next wave's points, one after another; empty when the run is over. They get the next case indices,
    /// in order.
    /// </summary>
    double[] Ask();

    /// <summary>The results of all the points last asked for, in the same order.</summary>
    void Tell(RowBatch results);
}

using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs;

/// <summary>
/// Which cases a study has: an <see cref="IndexedDesign"/> or an <see cref="AdaptiveDesign"/>. Safe to share between
/// threads.
/// </summary>
public abstract class Design
{
    /// <summary>The number of cases; for a search, the most that it can take.</summary>
    public abstract long Count { get; }

    /// <summary>The inputs that the design sets for each case.</summary>
    public abstract IReadOnlyList<Field> Varied { get; }

    /// <summary>
    /// The different sets of inputs that its cases are given. Only a table with empty cells has more than one.
    /// </summary>
    public virtual IReadOnlyList<IReadOnlyList<Field>> Patterns => [Varied];

    /// <summary>Columns of the design's own, such as a table's labels. Their slots follow the solver's.</summary>
    public virtual IReadOnlyList<Field> Labels => [];

    /// <summary>What the analysis needs to know, stored with the run.</summary>
    public abstract DesignRecord Describe();
}

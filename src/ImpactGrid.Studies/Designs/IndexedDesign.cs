using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Designs;

/// <summary>A design whose every case follows from its index alone.</summary>
public abstract class IndexedDesign : Design
{
    /// <summary>Sets the varied inputs and the labels, without allocating.</summary>
    public abstract void Fill(long index, Case values);
}

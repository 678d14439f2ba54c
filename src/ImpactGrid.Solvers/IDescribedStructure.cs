using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers;

/// <summary>
/// A solver whose structure the user describes, and which can judge and draw that structure without solving it. Both
/// methods take a case whose inputs are complete and within their bounds.
/// </summary>
public interface IDescribedStructure
{
    /// <summary>Why the case's structure cannot be solved, or null.</summary>
    string? FindFault(Case values);

    /// <summary>For a case without a fault.</summary>
    StructurePreview Preview(Case values);
}

/// <summary>A structure before any load.</summary>
/// <param name="Notices">What can be solved, but looks like a slip.</param>
public sealed record StructurePreview(Sketch Sketch, IReadOnlyList<string> Notices);

using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies;

/// <summary>A study that has been checked whole and is ready to run.</summary>
public sealed class Study
{
    public required string Name { get; init; }

    public required StudySource Source { get; init; }

    /// <summary>The solver that the study names, as its own section describes it if it has one.</summary>
    public required Solver Solver { get; init; }

    /// <summary>
    /// What turns a case into a row: the solver with the study's formulas around it. Its inputs include the variables,
    /// and its outputs the study's own.
    /// </summary>
    public required Solver Model { get; init; }

    public required Design Design { get; init; }

    /// <summary>
    /// The fixed inputs as given, with a slot for each field of the model and each label of the design. Every case
    /// starts from it.
    /// </summary>
    public required Case Template { get; init; }

    /// <summary>The inputs that are not fixed, as the study gives them.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public required RunLayout Layout { get; init; }

    /// <summary>
    /// Equal for two studies that ask for the same run. Comments, layout, encoding and a seed that we picked are no
    /// part of it.
    /// </summary>
    public required string Fingerprint { get; init; }

    /// <summary>The given seed, or the one picked. Null for a design that draws nothing.</summary>
    public long? Seed { get; init; }

    /// <summary>What each file input was parsed into, by its name.</summary>
    public IReadOnlyDictionary<string, object> Files { get; init; } = new Dictionary<string, object>();

    /// <summary>
    /// Whether a case that is already stored under the same solver version is copied instead of solved.
    /// </summary>
    public bool Cache { get; init; }

    public Priority Priority { get; init; }

    public Schedule? Schedule { get; init; }

    /// <summary>Things that the user should know but that do not stop the run.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

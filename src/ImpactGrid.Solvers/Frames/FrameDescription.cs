using ImpactGrid.Inputs.Files;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Frames;

/// <summary>A frame as a study describes it. Its joints and its members are each in the order of their names.</summary>
internal sealed record FrameDescription(DescribedJoint[] Joints, DescribedMember[] Members)
{
    /// <summary>
    /// A name as it is compared, and as it stands in a column's name. A prime counts, since A' is the usual name for
    /// the mirror image of A.
    /// </summary>
    public static string KeyOf(string name) =>
        Typography.Key(string.Join("_prime_", Typography.Fold(name).Split('\'', '′', '’')));
}

/// <summary>A number in SI that is either typed, or set for each case by a formula.</summary>
/// <param name="Input">The input that the formula sets.</param>
internal readonly record struct DescribedNumber(double Typed, Field? Input = null)
{
    public static DescribedNumber From(Field input) => new(double.NaN, input);

    public double In(Case values) => Input is null ? Typed : values.Si(Input);
}

internal sealed record DescribedJoint(
    string Name,
    DescribedNumber X,
    DescribedNumber Y,
    JointSupport Support,
    DescribedNumber SlideDirection
)
{
    public FrameJoint In(Case values) =>
        new(X.In(values), Y.In(values), Support) { SlideDirection = SlideDirection.In(values) };
}

/// <param name="From">The index of a joint, as is <paramref name="To"/>.</param>
internal sealed record DescribedMember(string Name, int From, int To)
{
    public required DescribedNumber Diameter { get; init; }

    public required DescribedNumber Thickness { get; init; }

    /// <summary>Null where the member has the study's steel.</summary>
    public required DescribedNumber? YieldStress { get; init; }

    public required DescribedNumber Rise { get; init; }

    public required DescribedNumber LineLoad { get; init; }

    /// <summary>Before any wall loss.</summary>
    public PipeSection PipeIn(Case values) => new(Diameter.In(values), Thickness.In(values));
}

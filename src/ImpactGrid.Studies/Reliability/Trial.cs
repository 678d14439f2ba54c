using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability;

/// <summary>Why a case of a reliability run was solved, which decides what an analysis may do with its row.</summary>
public enum Purpose
{
    /// <summary>It helped to find where failure lies, and is in no estimate.</summary>
    Search,

    /// <summary>It was drawn from the study's own distributions.</summary>
    Plain,

    /// <summary>It was drawn near failure, and counts by its weight.</summary>
    Weighted,

    /// <summary>It is the most likely point of a failure region.</summary>
    DesignPoint,

    /// <summary>It is the most likely failure that was met in a region whose design point was not found.</summary>
    NearestFailure,
}

public enum Outcome
{
    Safe,
    Failed,

    /// <summary>The case could not be solved, or lacks a value that the condition needs.</summary>
    Undecided,
}

public static class Outcomes
{
    /// <param name="fails">The verdict of the failure condition; null where there is none.</param>
    public static Outcome Of(bool? fails) =>
        fails switch
        {
            true => Outcome.Failed,
            false => Outcome.Safe,
            null => Outcome.Undecided,
        };
}

/// <summary>
/// One case as the algorithms see it: a point in standard normal space, where the inputs are independent and the origin
/// is their median. Its result is filled in when its wave has been solved.
/// </summary>
internal sealed class Trial(Vector<double> point, Purpose purpose = Purpose.Search)
{
    public Vector<double> Point => point;

    public Purpose Purpose => purpose;

    /// <summary>From the origin. The nearer a point, the more likely it is.</summary>
    public double Distance { get; } = point.Length();

    /// <summary>The true density over the one that it was drawn from; NaN where it was not drawn.</summary>
    public double Weight { get; init; } = double.NaN;

    public Outcome Outcome { get; set; }

    /// <summary>
    /// Falls through zero where failure begins. It may be infinite, and is NaN for an undecided case.
    /// </summary>
    public double Margin { get; set; }

    public bool Failed => Outcome == Outcome.Failed;

    /// <summary>A new case that differs in one coordinate.</summary>
    public Trial With(int axis, double coordinate)
    {
        var moved = point.Clone();
        moved[axis] = coordinate;
        return new Trial(moved);
    }
}

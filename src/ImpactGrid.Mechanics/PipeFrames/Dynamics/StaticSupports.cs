using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// The supports in the static solution. In the stiffness they are stiff springs, which serves a roller at any angle.
/// What little those let through is removed from each step.
/// </summary>
internal sealed class StaticSupports
{
    private readonly List<Support> supports = [];

    public void Clear() => supports.Clear();

    /// <param name="row">Where the joint's unknowns start: x, y and rotation.</param>
    public void Add(FrameJoint joint, int row)
    {
        if (joint.Slides)
        {
            var (sin, cos) = Math.SinCos(joint.SlideDirection);
            supports.Add(new Support(row, sin * sin, -sin * cos, cos * cos, joint.Turns));
        }
        else if (joint.Support != JointSupport.None)
        {
            supports.Add(new Support(row, 1, 0, 1, joint.Turns));
        }
    }

    public void AddSprings(SkylineMatrix stiffness, double spring)
    {
        foreach (var (row, xx, xy, yy, turns) in supports)
        {
            stiffness.Add(row, row, spring * xx);
            stiffness.Add(row + 1, row, spring * xy);
            stiffness.Add(row + 1, row + 1, spring * yy);
            stiffness.Add(row + 2, row + 2, turns ? 0 : spring);
        }
    }

    public void RemoveHeldParts(double[] vector)
    {
        foreach (var (row, xx, xy, yy, turns) in supports)
        {
            var (x, y) = (vector[row], vector[row + 1]);
            vector[row] -= xx * x + xy * y;
            vector[row + 1] -= xy * x + yy * y;
            vector[row + 2] = turns ? vector[row + 2] : 0;
        }
    }

    /// <summary>Xx, Xy and Yy are the symmetric matrix that projects on the directions that are held.</summary>
    private readonly record struct Support(int Row, double Xx, double Xy, double Yy, bool Turns);
}

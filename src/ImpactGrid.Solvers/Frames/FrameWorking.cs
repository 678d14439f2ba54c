using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Dynamics;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Frames;

/// <summary>
/// Puts the joints and members on the sheet. What a study types into its frame is no input of the solver, so the sheet
/// would otherwise not say what was solved.
/// </summary>
internal static class FrameWorking
{
    private static readonly Unit Meter = new("m", 1);

    /// <param name="damage">For each member; null where the frame did not stand under its line load.</param>
    public static void Add(Working working, in PipeFrame frame, FrameNames names, MemberDamage[]? damage)
    {
        for (var index = 0; index < frame.Members.Length; index++)
        {
            var (name, member) = (names.Members[index], frame.Members[index]);
            var ends = $"from {names.Joints[member.From]} to {names.Joints[member.To]}";
            working.Add("L", $"Member {name}: length {ends}", frame.Length(index), Meter, Describe(member));
            if (damage?[index] is { } worst)
            {
                var place = worst.Utilization > 0 ? $"at {Show(worst.Position)} of its length" : "it stays elastic";
                working.Add("u", $"Member {name}: utilization", worst.Utilization, Unit.None, place);
            }
        }

        var joints = frame.Joints.ToArray().Zip(names.Joints, Describe);
        working.Notes.Add($"The joints, with x and y in m: {string.Join("; ", joints)}.");
    }

    private static string Describe(FrameMember member)
    {
        var pipe = $"{Show(member.Pipe.Diameter * 1e3, 6)}x{Show(member.Pipe.Thickness * 1e3, 6)}";
        var rise = member.Rise == 0 ? "" : $", rise {Show(member.Rise, 6)} m";
        var load = member.LineLoad == 0 ? "" : $", line load {Show(member.LineLoad / 1e3, 6)} kN/m";
        return $"{pipe} after any loss, σ_y {Show(member.YieldStress / 1e6, 6)} MPa{rise}{load}";
    }

    private static string Describe(FrameJoint joint, string name)
    {
        var support = joint.Support switch
        {
            JointSupport.Fixed => ", fixed",
            JointSupport.Pinned => ", pinned",
            JointSupport.Roller => $", on a roller along {Show(double.RadiansToDegrees(joint.SlideDirection))}°",
            JointSupport.Guided => $", guided along {Show(double.RadiansToDegrees(joint.SlideDirection))}°",
            _ => "",
        };
        return $"{name} ({Show(joint.X, 6)}, {Show(joint.Y, 6)}){support}";
    }

    private static string Show(double value, int digits = 3) => Digits.Significant(value, digits);
}

using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Studies.Structures;
using static ImpactGrid.Studies.Tests.Structures.FrameStudies;

namespace ImpactGrid.Studies.Tests.Structures;

public sealed class FrameCheckTests
{
    private const string Strut = "strut: {from: C, to: E, pipe: =back}";

    [Theory]
    [InlineData("from: B, to: E", "from: Q, to: E", "frame.members.foot.from: There is no joint 'Q'")]
    [InlineData("  members:", "    F: {at: [9 m, 0 m]}\n  members:", "frame.joints.F: No member ends at joint F")]
    [InlineData("from: C, to: E", "from: C, to: C", "member strut has no length")]
    [InlineData("=base / 2,", "0 m,", "member strut has no length")]
    [InlineData("support: fixed", "support: roller", "the frame is a mechanism")]
    [InlineData(", support: fixed", "", "the frame is a mechanism")]
    [InlineData("support: fixed", "support: fixd", "'fixd' is not known")]
    [InlineData("to: E, pipe: =back}\np", "to: E, pipe: =back, rise: 1.1 m}\np", "member strut has a rise of more")]
    [InlineData("to: C, pipe: =front", "to: C", "frame.members.lower.pipe: The key is missing")]
    [InlineData("to: C, pipe: =front", "to: C, pipe: =front, diameter: 1 m", "Give it or them")]
    [InlineData("to: C, pipe: =front", "to: C, pipe: [318.5x8, 406.4x9]", "put the values under variables")]
    [InlineData("to: C, pipe: =front", "to: C, pipe: =height", "frame.members.lower.pipe")]
    [InlineData("to: C, pipe: =front", "to: C, pipe: =front, line_load: -1 kN/m", "at least 0")]
    [InlineData("[0 m, =height]", "[0 m, =velocity]", "frame.joints.D.at")]
    [InlineData("[0 m, =height]", "[0 m, 6]", "frame.joints.D.at")]
    [InlineData("[0 m, =height]", "[0 m, 6 m, 0 m]", "Write two coordinates")]
    [InlineData("    strut:", "    Foot:", "the name foot")]
    [InlineData("member: upper", "member: top", "'top' is not a choice")]
    [InlineData("member: upper,", "", "Give member")]
    [InlineData("member: upper", "member: upper, wall_loss: 11 mm", "member foot has no wall left")]
    [InlineData("member: upper", "member: upper, elements: 401", "more than 2000 elements")]
    public void A_slip_is_named(string old, string slip, string message) =>
        Assert.Contains(message, Refusal(Braced.With(old, slip)), StringComparison.Ordinal);

    [Fact]
    public void A_frame_over_the_limit_is_refused()
    {
        var more = Enumerable.Range(0, 196).Select(index => $"\n    m{index}: {{from: A, to: B, pipe: =back}}");
        Assert.Contains(
            "201 members, more than the limit of 200",
            Refusal(Braced.With(Strut, Strut + string.Concat(more)))
        );
    }

    [Fact]
    public void A_fault_at_only_some_values_is_a_notice_and_leaves_those_cases_unsolved()
    {
        var study = Read(Braced.With("base: 4 m", "base: [0 m, 4 m]"));
        Assert.Contains("member strut has no length", study.Notices[0]);
        Assert.StartsWith("member strut has no length", Solve(study, "base=0m").Values.UnsolvedReason);
        Assert.Null(Solve(study, "base=4m").Values.UnsolvedReason);
        Assert.Equal("study, base 4 m", StructureCheck.Draw(study).Title);
    }

    [Theory]
    [InlineData(
        "x: {from: A, to: E, pipe: =back}\n    y: {from: B, to: C, pipe: =back}",
        "x and y",
        "x = 1.333 m, y = 2 m"
    )]
    [InlineData("whole: {from: A, to: D, pipe: =back}", "strut and whole", "x = 0 m, y = 3 m")]
    [InlineData("twin: {from: E, to: C, pipe: =back}", "strut and twin", "x = 1 m, y = 3 m")]
    [InlineData("bow: {from: A, to: D, pipe: =back, rise: -1 m}", "bow and strut", "x = 1 m, y = 3 m")]
    public void Members_that_meet_without_a_joint_get_a_notice(string added, string pair, string place) =>
        Assert.Contains(Read(Braced.With(Strut, $"{Strut}\n    {added}")).Notices, notice =>
            notice.StartsWith($"Members {pair} cross", StringComparison.Ordinal)
            && notice.Contains(place, StringComparison.Ordinal)
        );

    [Fact]
    public void Members_that_meet_only_at_joints_get_none()
    {
        Assert.Empty(Read(Braced).Notices);
        Assert.Empty(Read(Braced.With(Strut, $"{Strut}\n    bow: {{from: A, to: D, pipe: =back, rise: 1 m}}")).Notices);
    }

    [Fact]
    public void A_frame_in_a_file_travels_with_the_study_and_is_part_of_its_identity()
    {
        var frame = Braced[
            (Braced.IndexOf("  joints:", StringComparison.Ordinal))..Braced.IndexOf(
                "parameters",
                StringComparison.Ordinal
            )
        ];
        Study ReadWith(string text) =>
            Read(Braced.With($"\n{frame}", " dam.yaml\n"), new InputFile("dam.yaml", Encoding.UTF8.GetBytes(text)));

        var study = ReadWith(frame);
        Assert.Equal("dam.yaml", Assert.Single(study.Source.Files).Name);
        Assert.Equal(Solve(Read(Braced))["total_displacement"], Solve(study)["total_displacement"]);
        Assert.NotEqual(study.Fingerprint, ReadWith(frame.With("fixed", "pinned")).Fingerprint);
        Assert.NotEqual(Read(Braced).Fingerprint, Read(Braced.With("fixed", "pinned")).Fingerprint);
        var refusal = Assert.Throws<BadInputException>(() => ReadWith(frame.With("to: C", "to: Z")));
        Assert.Equal(("dam.yaml", 8), (refusal.Problems[0].File, refusal.Problems[0].Line));
    }

    [Theory]
    [InlineData("", "base: The study varies it")]
    [InlineData("base=4m joint_b_x=1m", "'joint_b_x' is not an input")]
    [InlineData("base=4m grade=STK400", "'grade' is not an input")]
    [InlineData("base=4m front_diameter=1m", "'front_diameter' is not an input")]
    public void One_case_of_a_study_needs_each_varied_name_and_can_contradict_nothing(string arguments, string message)
    {
        var study = Read(Braced.With("base: 4 m", "base: [3 m, 4 m]"));
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Solve(study, arguments)).Message);
    }
}

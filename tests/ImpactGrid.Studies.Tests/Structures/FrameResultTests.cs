using System.Globalization;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using static ImpactGrid.Studies.Tests.Structures.FrameStudies;

namespace ImpactGrid.Studies.Tests.Structures;

public sealed class FrameResultTests
{
    private const string Boulder = "grade: STK490, impactor_diameter: 1.2 m, velocity: 6 m/s, load_position: 0.3";

    private static readonly string[] Shared =
    [
        "total_displacement",
        "dent",
        "peak_force",
        "response_time",
        "hinge_rotation",
        "utilization",
        "mass",
    ];

    [Theory]
    [InlineData("frame-hinges.csv", 0.01, 0.02)]
    [InlineData("frame-opensees.csv", 0.05, 0.05)]
    public void The_reference_tables_hold(string file, double tolerance, double looserTolerance)
    {
        var rows = File.ReadAllLines(Repository.Reference($"dynamics/{file}")).Select(line => line.Split(',')).ToList();
        var study = Read(Braced);
        var inputs = rows[0]
            .TakeWhile(heading => !heading.StartsWith("expected", StringComparison.Ordinal))
            .Select(heading => study.Layout.Find(heading)!)
            .ToList();
        Assert.True(rows.Count > 15);
        foreach (var row in rows.Skip(1))
        {
            var arguments = string.Join(' ', inputs.Zip(row, (input, cell) => $"{input.Field}={cell}{input.Unit}"));
            var solved = Solve(study, arguments);
            foreach (var (output, cell) in Shared.Zip(row.Skip(inputs.Count)))
            {
                var expected = double.Parse(cell, CultureInfo.InvariantCulture);
                var allowed = output switch
                {
                    "response_time" or "utilization" => looserTolerance * expected,
                    "hinge_rotation" => looserTolerance * expected + 0.05,
                    _ => tolerance * expected,
                };
                Assert.True(
                    Math.Abs(solved[output] - expected) <= allowed,
                    $"{output} is {solved[output]}, not {expected}, for {arguments}"
                );
            }
        }
    }

    [Theory]
    [InlineData("beam-dynamic", "support: fixed, axial: held", "fixed", "fixed", "0 m")]
    [InlineData("beam-dynamic", "support: fixed, axial: free", "fixed", "guided", "0 m")]
    [InlineData("beam-dynamic", "support: simple, axial: free", "pinned", "roller", "0 m")]
    [InlineData("arch-dynamic", "support: fixed, rise: 1 m", "fixed", "fixed", "1 m")]
    [InlineData("arch-dynamic", "support: pinned, rise: 2.5 m", "pinned", "pinned", "2.5 m")]
    public void A_frame_of_one_member_is_a_beam_or_an_arch(
        string solver,
        string shape,
        string left,
        string right,
        string rise
    )
    {
        var alone = Solve(
            Read(
                $$"""
                solver: {{solver}}
                parameters: {pipe: 406.4x12.7, span: 5 m, line_load: 20 kN/m, wall_loss: 1 mm, {{shape}}, {{Boulder}}}
                """
            )
        );
        var frame = Solve(
            Read(
                $$"""
                solver: frame
                frame:
                  joints:
                    left: {at: [0 m, 0 m], support: {{left}}}
                    right: {at: [5 m, 0 m], support: {{right}}}
                  members:
                    span: {from: left, to: right, pipe: 406.4x12.7, line_load: 20 kN/m, rise: {{rise}}}
                parameters: {direction: -90 deg, elements: 20, wall_loss: 1 mm, {{Boulder}}}
                """
            )
        );
        Assert.Equal("stopped", frame.Text("outcome"));
        AssertSame(alone, frame, [.. Shared, "reaction_left_vertical", "reaction_right_vertical"], 1e-9);
    }

    /// <summary>The load on the plateau is the extra energy of a faster blow over the extra travel.</summary>
    [Theory]
    [InlineData("member=left load_position=1 direction=0deg", 4.0 / 4)]
    [InlineData("member=beam load_position=0.5 direction=-90deg", 8.0 / 6)]
    public void A_slow_heavy_blow_on_a_portal_levels_off_at_the_textbook_mechanism(string blow, double loadOverMoment)
    {
        var portal = Read(
            """
            solver: frame
            frame:
              joints:
                A: {at: [0 m, 0 m], support: fixed}
                B: {at: [0 m, 4 m]}
                B': {at: [6 m, 4 m]}
                A': {at: [6 m, 0 m], support: fixed}
              members:
                left: {from: A, to: B, pipe: 216.3x12.7}
                beam: {from: B, to: B', pipe: 216.3x12.7}
                right: {from: A', to: B', pipe: 216.3x12.7}
            parameters: {member: left, grade: STK400, impactor_diameter: 1 m, impactor_mass: 200 t, velocity: 1 m/s,
              strain_rate: none, dent_effects: none, displacements: small}
            """
        );
        var (slower, faster) = (Solve(portal, $"{blow} velocity=0.6m/s"), Solve(portal, $"{blow} velocity=0.8m/s"));
        var plateau =
            1e3
            * (faster["impact_energy"] - slower["impact_energy"])
            / (faster["total_displacement"] - slower["total_displacement"]);
        var plasticMoment = 235e3 * (Math.Pow(0.2163, 3) - Math.Pow(0.1909, 3)) / 6;

        // The axial forces, which the textbook leaves out, take off a few tenths of a percent.
        Assert.Equal(1, plateau / (loadOverMoment * plasticMoment), 0.01);
    }

    [Theory]
    [InlineData(37)]
    [InlineData(180)]
    [InlineData(-101)]
    public void Turning_the_whole_problem_changes_nothing(int degrees)
    {
        var study = Read(
            """
            solver: frame
            variables: {turn: 0 deg}
            frame:
              joints:
                A: {at: [0 m, 0 m], support: fixed}
                B: {at: [=-3 m * sin(turn), =3 m * cos(turn)]}
                C: {at: [=4 m * cos(turn), =4 m * sin(turn)], support: roller, slide_direction: =turn}
              members:
                post: {from: A, to: B, pipe: 318.5x10.3, line_load: 30 kN/m}
                brace: {from: B, to: C, pipe: 267.4x9.3, rise: 0.5 m, grade: STK400}
            parameters: {member: post, direction: =turn, grade: STK490, impactor_diameter: 1.2 m, velocity: 6 m/s}
            """
        );
        var upright = Solve(study);
        Assert.True(upright["hinge_rotation"] > 1);
        AssertSame(
            upright,
            Solve(study, $"turn={degrees}deg"),
            [.. Shared, "reaction_a_moment", "governing_position"],
            1e-6
        );
    }

    [Fact]
    public void Reordering_renaming_or_reversing_the_members_changes_nothing()
    {
        const string Lower = "    lower: {from: A, to: C, pipe: =front}\n";
        var usual = Solve(Read(Braced), "load_position=0.3");
        var reordered = Braced.With(Lower, "").With("parameters:", Lower + "parameters:");
        Assert.Equal(Read(Braced).Layout.Columns, Read(reordered).Layout.Columns);
        AssertSame(usual, Solve(Read(reordered), "load_position=0.3"), Shared, 0);

        var reversed = Braced.With("upper", "a_top").With("from: C, to: D", "from: D, to: C");
        AssertSame(usual, Solve(Read(reversed), "load_position=0.7"), Shared, 1e-6);
    }

    [Fact]
    public void The_weak_member_governs_and_its_support_takes_its_plastic_moment()
    {
        var solved = Solve(
            Read(
                """
                solver: frame
                variables: {steel: STK400}
                frame:
                  joints:
                    top: {at: [0 m, 4 m]}
                    splice: {at: [0 m, 2 m]}
                    ground: {at: [0 m, 0 m], support: fixed}
                  members:
                    head: {from: splice, to: top, pipe: 318.5x14.3}
                    stem: {from: splice, to: ground, diameter: 216.3 mm, thickness: 8.2 mm, grade: =steel}
                parameters: {member: head, grade: STK540, impactor_diameter: 1.5 m, velocity: 2.5 m/s}
                """
            )
        );
        Assert.Equal(("stem", 1), (solved.Text("governing_member"), solved["governing_position"]));
        var plasticMoment = 1.2 * 235e3 * (Math.Pow(0.2163, 3) - Math.Pow(0.1999, 3)) / 6;
        Assert.Equal(1, solved["reaction_ground_moment"] / plasticMoment, 0.005);

        // JIS G 3444 lists 107 and 42.1 kg/m.
        Assert.Equal(2 * (107 + 42.1), solved["mass"], 1.0);
    }

    [Fact]
    public void The_working_says_what_was_solved_and_rates_each_member()
    {
        var study = Read(Braced.With("to: C, pipe: =front", "to: C, pipe: 355.6x9.5, line_load: 40 kN/m"));
        var solved = SolvedCase.Solve(study.Model, StudyCase.Read(study, []).Values, SolveContext.Empty);
        var lower = solved.Working.Steps.Single(step => step.Description == "Member lower: length from A to C");
        Assert.Equal((3, "355.6x9.5 after any loss, σ_y 315 MPa, line load 40 kN/m"), (lower.Value, lower.Source));
        Assert.Contains(solved.Working.Notes, note => note.Contains("B (4, 0), fixed", StringComparison.Ordinal));
        Assert.Equal(
            new Outcome(study.Model, solved.Values)["utilization"],
            solved.Working.Steps.Where(step => step.Symbol == "u").Max(step => step.Value)
        );
    }

    private static void AssertSame(Outcome expected, Outcome actual, string[] outputs, double tolerance) =>
        Assert.All(outputs, output =>
        {
            Assert.True(double.IsFinite(expected[output]));
            Assert.Equal(expected[output], actual[output], tolerance * expected[output]);
        });
}

using System.Globalization;
using System.Net;
using System.Xml.Linq;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Sheets;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Tests.Pages.Sheets;

public sealed class SheetOpeningTests
{
    private const string Beam = "pipe=318.5x10.3 grade=STK490 span=5m impactor_diameter=1m";
    private const string Concrete =
        "span=1.1m flexural_rigidity=363kN*m2 mass_per_length=68.9kg/m impactor_mass=30kg velocity=2m/s";
    private const string Ring = "pipe=114.3x2 grade=STK400 youngs_modulus=205GPa diameter_change=10mm velocity=1m/s";
    private const string Portal = "column_height=150mm column_width=10mm column_depth=1.6mm beam_mass=3.55kg";

    [Theory]
    [InlineData("beam-dynamic", $"{Beam} velocity=3m/s", ">Holds<", "under its limit of 1. It is governed by the dent")]
    [InlineData(
        "beam-dynamic",
        $"{Beam} velocity=12m/s",
        "Does not hold",
        "governed by the hinge at 0.5",
        "Warning, high velocity"
    )]
    [InlineData("beam-dynamic", $"{Beam} velocity=1m/s line_load=900kN/m", "Does not hold", "line load alone")]
    [InlineData("arch-dynamic", $"{Beam} velocity=0m/s rise=1m", ">Holds<", "<svg", "Not checked against")]
    [InlineData("pipe-beam", $"{Beam} velocity=12m/s", "Does not hold", "until the hinges reach", "<svg")]
    [InlineData("arch-impact", $"{Beam} velocity=3m/s rise=1m", ">Holds<", "<svg", "unsafe side")]
    [InlineData("portal-frame", $"{Portal} velocity=5m/s", "Does not hold", "overturns", "<svg")]
    [InlineData("portal-frame", $"{Portal} velocity=0.8m/s", "Holds, but see the warnings", "which overturns it")]
    [InlineData("concrete-beam", $"{Concrete} design_load=10kN", "Does not hold", "the design load", "<svg")]
    [InlineData("concrete-beam", Concrete, "No verdict", "<svg")]
    [InlineData("buried-pipe", Ring, "No verdict", "<svg", "s3: ")]
    [InlineData("arch", "pipe=267.4x6.0 grade=STK400 span=4.4m rise=1m", "No verdict", "<svg")]
    public void These_come_before_the_first_table(string name, string inputs, params string[] expected)
    {
        var solver = SolverCatalog.BuiltIn.Require(name);
        var (values, _) = CaseArguments.Read(solver, inputs.Split(' '));
        var page = CaseSheet.Of(SolvedCase.Solve(solver, values, SolveContext.Empty));
        var opening = WebUtility.HtmlDecode(page.Split("<main")[1].Split("<table")[0]);

        Assert.All(expected, text => Assert.Contains(text, opening, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.0004, "1.0004, which is 0.04% over")]
    [InlineData(0.83, "0.83, which is 17% under")]
    public void The_margin_shows_on_which_side_of_the_limit_a_case_is(double utilization, string expected) =>
        Assert.Contains(
            expected,
            SheetVerdict.Of(new Sheet([], [], [], null, new Working()) { Utilization = utilization }).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_study_can_fail_a_case_that_is_within_the_limits_of_its_solver()
    {
        using var scratch = new Scratch();
        const string Text = """
            solver: beam-dynamic
            parameters: {pipe: 318.5x10.3, grade: STK490, span: 5 m, impactor_diameter: 1 m, velocity: 3 m/s}
            failure: velocity > 2 m/s
            """;
        var study = StudyReader.Read(scratch.Write("study.yaml", Text), SolverCatalog.BuiltIn);
        var solved = SolvedCase.Solve(study.Model, StudyCase.Read(study, []).Values, SolveContext.Empty);

        var verdict = SheetVerdict.Of(Sheet.Of(solved, study.Layout)).ToString();

        string[] expected = ["Does not hold", "under its limit of 1", "decides it is 50% over its limit"];
        Assert.All(expected, text => Assert.Contains(text, verdict, StringComparison.Ordinal));
    }

    [Fact]
    public void A_name_goes_to_the_side_of_its_member_that_is_free()
    {
        SketchMember Post(string name, double x) => new(name, 0.3, [new(x, 0), new(x, 4)]);
        var sketch = new Sketch("Two posts", [Post("left post", 0), Post("right post", 0.5)], [], null);

        var labels = XElement.Parse(StructureDrawing.Document(sketch)).Elements();

        string? AnchorOf(string name) => (string?)labels.Single(each => each.Value == name).Attribute("text-anchor");
        Assert.Equal(("end", "start"), (AnchorOf("left post"), AnchorOf("right post")));
    }

    [Fact]
    public void Every_structural_solver_says_what_it_was_checked_against() =>
        Assert.Equal(
            ["formula", "ishigami", "sobol-g"],
            SolverCatalog.BuiltIn.All.Select(solver => solver.Name).Where(name => MethodEvidence.Of(name) is null)
        );

    [Fact]
    public void A_drawing_is_to_scale_and_keeps_names_as_text()
    {
        const string Name = "<b>&\u0001";
        var sketch = new Sketch(
            Name,
            [new(Name, 0.2, [new(0, 0), new(4, 3)])],
            [new("A", new FrameJoint(0, 0, JointSupport.Fixed)), new("B", new FrameJoint(4, 3, JointSupport.Roller))],
            new SketchBlow(new(2, 1.5), 0, 0.2)
        );

        var svg = XElement.Parse(StructureDrawing.Document(sketch));

        Assert.Contains(svg.Elements(), each =>
            each.Name.LocalName == "text" && each.Value.StartsWith("<b>&", StringComparison.Ordinal)
        );
        var pipe = svg.Elements().First(each => each.Name.LocalName == "polyline").Attribute("points")!.Value;
        var ends = Array.ConvertAll(pipe.Split(' ', ','), text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.Equal(0.75, (ends[1] - ends[3]) / (ends[2] - ends[0]), 1e-3);
    }
}

using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Tests;

/// <summary>The example of docs/library.md is compiled here.</summary>
public sealed class LibraryPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "library.md"));

    [Fact]
    public void The_page_shows_the_code_that_is_compiled_here()
    {
        var source = File.ReadAllLines(Repository.PathOf("tests", "ImpactGrid.Mechanics.Tests", "LibraryPageTests.cs"))
            .Select(line => line.Trim())
            .ToList();
        var usings = source.TakeWhile(line => line.Length > 0);
        var body = source
            .Skip(source.IndexOf("private static void Example(TextWriter output)") + 2)
            .TakeWhile(line => line != "}");
        Assert.Equal(
            [.. usings, "", .. body.Select(line => line.Replace("output.", "Console.", StringComparison.Ordinal))],
            Block("csharp")
        );
    }

    [Fact]
    public void The_example_prints_what_the_page_says()
    {
        using var output = new StringWriter { NewLine = "\n" };
        Example(output);
        Assert.Equal(Block("console"), output.ToString().TrimEnd().Split('\n'));
    }

    private static void Example(TextWriter output)
    {
        var beam = new PipeBeam(new PipeSection(Diameter: 0.1143, Thickness: 0.0035), Span: 0.8, YieldStress: 431.5e6);
        var response = beam.Strike(new Impactor(Mass: 400, Diameter: 0.22, Velocity: 8));
        output.WriteLine($"dent {response.Dent * 1e3:F0} mm, total {response.TotalDisplacement * 1e3:F0} mm");

        var arch = new PipeArch(new PipeSection(0.2674, 0.006), Span: 4.4, HalfAngle: 0.8378, YieldStress: 235.36e6);
        output.WriteLine($"arch {arch.Collapse().Load / 1e3:F1} kN");

        FrameJoint[] joints = [new(0, 0, JointSupport.Fixed), new(6, 0, JointSupport.Fixed)];
        FrameMember[] members = [new(0, 1, new PipeSection(0.3185, 0.0103), 315e6) { Rise = 0.9, Elements = 20 }];
        var blow = new Blow(Member: 0, Position: 0.3, Direction: -Math.PI / 2);
        var result = new PipeFrame(joints, members).Strike(blow, new Impactor(2350, 1.2, 8));
        output.WriteLine($"{result.Outcome} after {result.TotalDisplacement * 1e3:F0} mm");
    }

    private static string[] Block(string language) => Page.Split($"```{language}\n")[1].Split("\n```")[0].Split('\n');
}

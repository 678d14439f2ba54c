namespace ImpactGrid.EndToEnd.Tests;

public class AuthoringCommandTests
{
    [Fact]
    public void A_new_study_passes_the_check_under_any_locale()
    {
        using var scratch = new Scratch();
        scratch.Write("新しい study.yaml", Tool.Run(scratch.Folder, "new", "buried-pipe").Succeeded().Output);
        var german = new Dictionary<string, string> { ["LC_ALL"] = "de_DE.UTF-8" };
        using var check = Tool.Start(scratch.Folder, german, "check", "新しい study.yaml", "--json");
        var outline = check.Wait().Json;
        Assert.Equal("buried-pipe", outline.GetProperty("solver").GetString());
        Assert.Equal(0.003, outline.GetProperty("fixed").GetProperty("hardening_ratio").GetDouble());
    }

    [Fact]
    public void A_bad_study_exits_with_2_and_every_problem()
    {
        using var scratch = new Scratch();
        scratch.Write("a.yaml", "solver: ishigami\nparameters:\n  x1: [1, 2, 3]\n  x2: 1 m\n  x3: 0\n");
        var outcome = Tool.Run(scratch.Folder, "check", "a.yaml", "--max-cases", "2");
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches(@"^error: a.yaml:2: design: .* 3 cases.*\nerror: a.yaml:4: parameters.x2: .*\n$", outcome.Error);
    }

    [Fact]
    public void A_solver_describes_itself_as_JSON()
    {
        using var scratch = new Scratch();
        var span = Tool.Run(scratch.Folder, "solvers", "pipe-beam", "--json")
            .Json.GetProperty("inputs")
            .EnumerateArray()
            .Single(input => input.GetProperty("name").GetString() == "span");
        Assert.Equal(("span_mm", 0), (span.GetProperty("column").GetString(), span.GetProperty("above").GetDouble()));
    }
}

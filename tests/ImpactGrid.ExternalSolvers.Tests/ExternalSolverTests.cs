using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers.Tests;

public class ExternalSolverTests
{
    [Fact]
    public void A_program_finds_only_its_inputs_in_the_declared_units_and_leaves_no_folder()
    {
        using var model = new Wrapped(
            $"ls -A > $1/seen; cat input.json > $1/input; cat > $1/stdin; {Wrapped.Answer}",
            "inputs: {span: mm, E: {unit: GPa, default: 205000 MPa}, n: integer, heat: K, ends: [fixed, "
                + "pinned], note: text}\noutputs: {y: mm}"
        );

        Assert.Equal(2, model.Y("span=3 m", "n=1e15", "heat=300 K", "ends=Pinned", "note=\"; touch 鋼 $(x)\n"));

        Assert.Equal(["input.json"], model.Lines("seen"));
        Assert.StartsWith(
            """{"span":3000,"E":205,"n":1000000000000000,"heat":300,"ends":"pinned",""",
            model.Lines("input")[0]
        );
        Assert.Equal("\"; touch 鋼 $(x)\n", JsonElement.Parse(model.Lines("input")[0]).GetProperty("note").GetString());
        Assert.Empty(model.Lines("stdin"));
        Assert.Empty(model.Folders);
    }

    [Fact]
    public void A_failure_has_its_reason_then_the_end_of_stderr_then_its_folder_up_to_the_limit()
    {
        using var model = new Wrapped($"{Wrapped.Answer}; seq 100 >&2; exit 3", $"{Wrapped.Plain}\nkeep_failed: 2");
        var context = SolveContext.Empty with { RunLabel = "../run-1" };

        var lines = model.SolveIn(context).UnsolvedReason!.Split('\n');

        var folder = Assert.Single(model.Folders);
        Assert.Equal(["the program ended with exit code 3", "61", "100"], [lines[0], lines[1], lines[^2]]);
        Assert.Contains(folder, lines[^1]);
        Assert.StartsWith("---run-1-case-7-", Path.GetFileName(folder));
        Assert.Equal(100, File.ReadAllLines(Path.Combine(folder, "stderr.txt")).Length);

        model.SolveIn(context);
        Assert.Contains("not kept", model.SolveIn(context).UnsolvedReason);
        Assert.Equal(2, model.Folders.Length);
        Assert.DoesNotContain("not kept", model.Solve().UnsolvedReason);
    }

    [Theory]
    [InlineData(1, "the program ended with exit code 1")]
    [InlineData(2, null)]
    public void Each_retry_starts_in_an_empty_folder(int retries, string? reason)
    {
        using var model = new Wrapped(
            $"ls >> $1/seen; {Wrapped.Answer}; test $(wc -l < $1/seen) -ge 3",
            $"{Wrapped.Plain}\nretries: {retries}"
        );

        Assert.Equal(reason, model.Reason());
        Assert.Equal(Enumerable.Repeat("input.json", retries + 1), model.Lines("seen"));
        Assert.Equal(reason is null ? 0 : 1, model.Folders.Length);
    }

    [Fact]
    public void The_kept_folder_of_an_earlier_attempt_never_answers_for_a_later_one()
    {
        using var model = new Wrapped($"test -e $1/once || {Wrapped.Answer}; touch $1/once");

        Assert.Null(model.SolveIn(SolveContext.Empty with { KeepFolder = true }).UnsolvedReason);
        Assert.Equal("the program wrote no output.json", model.Reason());
        Assert.Equal(2, model.Folders.Length);
    }

    [Fact]
    public void A_value_out_of_bounds_never_reaches_the_program()
    {
        using var model = new Wrapped("touch $1/ran", "inputs: {x: {unit: mm, min: 1 cm, max: 20}}\noutputs: {y: mm}");
        var values = new Case(2) { Numbers = { [0] = 9.9 } };

        model.Solver.Run(values, SolveContext.Empty);

        Assert.Equal("x must be at least 10 and at most 20 mm", values.UnsolvedReason);
        Assert.False(File.Exists(model.Scratch.PathOf("ran")));
    }

    [Fact]
    public void An_input_that_is_an_output_too_is_kept_when_given_and_filled_in_when_not()
    {
        using var model = new Wrapped(Wrapped.Answer, "inputs: {y: mm}\noutputs: {y: mm}");

        Assert.Single(model.Solver.Declaration.Fields);
        Assert.Equal(2, model.Y());
        Assert.Equal(2.0004, model.Y("y=2.0004 mm"));
        Assert.Equal("the program changed y, which is an input", model.Reason("y=3 mm"));
    }

    [Fact]
    public void A_program_that_is_missing_is_a_fault_of_the_machine_and_fails_no_case()
    {
        using var needy = new Wrapped(Wrapped.Answer, $"{Wrapped.Plain}\nneeds: [no-such-program]");
        using var undeclared = new Wrapped("no-such-program");

        Assert.Equal(5, Assert.Single(Assert.Throws<BadInputException>(needy.Solver.RequireInstalled).Problems).Line);
        Assert.Contains(
            "no-such-program is not installed",
            Assert.Throws<OperationFailedException>(() => needy.Solve()).Message
        );
        Assert.Contains("no-such-program", Assert.Throws<OperationFailedException>(() => undeclared.Solve()).Message);
    }

    [Fact]
    public void A_case_folder_that_cannot_be_made_fails_no_case()
    {
        using var model = new Wrapped(Wrapped.Answer);
        model.Scratch.Write("cases", "a file in the way");

        Assert.Contains("IMPACTGRID_CASE_FOLDER", Assert.Throws<OperationFailedException>(() => model.Solve()).Message);
    }
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers.Tests.Definitions;

public class VersionTests
{
    private const string Keys =
        "inputs: {x: {unit: mm, default: 1}}\noutputs: {y: mm}\ntemplates: [job.inp]\nfiles: [lib]\ntimeout: 1 min";

    [Fact]
    public void The_place_of_the_folder_and_the_way_it_is_written_make_no_other_version()
    {
        using var first = Model(Keys);
        using var second = Model(
            "# A comment\ntimeout: 60 s\nfiles: '{dir}/lib'\ntemplates: job.inp\ndescription: Words\n"
                + "outputs:\n  y: {unit: mm}\ninputs: {x: {default: 0.1 cm, unit: mm}}"
        );
        second.Scratch.Write("lib/__pycache__/part.pyc", "");
        second.Scratch.Write("lib/.part.swp", "");

        Assert.Matches("^[0-9a-f]{12}$", first.Solver.Version);
        Assert.Equal(first.Solver.Version, second.Solver.Version);
    }

    [Theory]
    [InlineData("model.sh", "2", "3")]
    [InlineData("job.inp", "deck", "Deck")]
    [InlineData("lib/deep/part", "1", "2")]
    [InlineData("solvers.yaml", "default: 1", "default: 2")]
    [InlineData("solvers.yaml", "y: mm", "y: m")]
    [InlineData("solvers.yaml", "y: mm", "y: {unit: mm, pattern: (.)}")]
    [InlineData("solvers.yaml", "[sh,", "[sh, -e,")]
    [InlineData("solvers.yaml", "1 min", "2 min")]
    [InlineData("solvers.yaml", "1 min", "1 min\n  environment: {A: b}")]
    public void An_edit_that_can_change_a_row_makes_another_version(string file, string before, string after)
    {
        using var model = Model(Keys);
        var version = model.Solver.Version;

        model.Scratch.Write(
            file,
            File.ReadAllText(model.Scratch.PathOf(file)).Replace(before, after, StringComparison.Ordinal)
        );

        Assert.NotEqual(version, model.Load().Version);
    }

    [Theory]
    [InlineData("model.sh")]
    [InlineData("lib/deep/part")]
    [InlineData("lib/new")]
    public void A_model_that_is_edited_after_it_was_loaded_gives_no_row(string file)
    {
        using var model = Model(Keys);
        Assert.Equal(2, model.Y());

        model.Scratch.Write(file, "echo '{\"y\": 30}' > output.json");

        Assert.Contains($"{file} has changed", Assert.Throws<OperationFailedException>(() => model.Solve()).Message);
    }

    [Fact]
    public void A_model_that_is_edited_during_a_case_gives_no_row()
    {
        using var model = Model(Keys, $"echo 22 > $1/lib/deep/part; {Wrapped.Answer}");

        Assert.Throws<OperationFailedException>(() => model.Solve());
    }

    [Fact]
    public void A_case_during_which_a_file_was_edited_and_put_back_is_solved_again()
    {
        using var model = Model(
            Keys,
            """
            part=$1/lib/deep/part
            test -e $1/once || printf 5 > $part
            echo "{\"y\": $(cat $part)}" > output.json
            test -e $1/once || { printf 1 > $part; touch -d 2001-01-01 $part $1/once; }
            """
        );

        Assert.Equal(1, model.Y());
    }

    [Fact]
    public void A_template_that_is_edited_later_stays_as_it_was_loaded()
    {
        using var model = Model(Keys, $"cp job.inp $1/seen; {Wrapped.Answer}");
        _ = model.Solver;
        model.Scratch.Write("job.inp", "edited");

        model.Y();

        Assert.Equal(["deck 1"], model.Lines("seen"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_file_that_an_argument_names_by_its_full_path_is_part_of_the_version(bool besideTheModel)
    {
        using var model = Model(Keys);
        using var elsewhere = new Scratch();
        var mesh = (besideTheModel ? model.Scratch : elsewhere).Write("mesh", "coarse");
        model.Scratch.Write(
            "solvers.yaml",
            File.ReadAllText(model.Scratch.PathOf("solvers.yaml"))
                .Replace("[sh,", $"[sh, '--mesh={mesh}',", StringComparison.Ordinal)
        );
        var version = model.Load().Version;

        File.WriteAllText(mesh, "fine");

        Assert.NotEqual(version, model.Load().Version);
    }

    /// <summary>The hash is the one that version 0.1.0 gives, so stored runs and caches still match.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("  cores: 4\n  max_concurrent: 2\n  retry_delay: 30 s\n  keep: ['*.frd']\n")]
    public void A_released_definition_keeps_its_version_and_its_name(string laterKeys)
    {
        using var scratch = new Scratch();
        var file = scratch.Write(
            "solvers.yaml",
            """
            frame:
              command: [solver, job]
              inputs: {span: mm}
              outputs:
                a: {unit: mm, pattern: "a=(.*)"}
                b: {unit: mm, pattern: "b=(.*)", match: first}
                c: mm

            """ + laterKeys
        );

        var solver = SolversFile.AddTo(SolverCatalog.BuiltIn, file).Require("frame");

        Assert.Equal("a7f241233b8b", solver.Version);
        Assert.False(SolverCatalog.IsBuiltIn(solver.Name, solver.Version));
    }

    private static Wrapped Model(string keys, string script = Wrapped.Answer)
    {
        var model = new Wrapped(script, keys);
        model.Scratch.Write("job.inp", "deck {{x}}");
        model.Scratch.Write("lib/deep/part", "1");
        return model;
    }
}

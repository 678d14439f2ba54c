namespace ImpactGrid.EndToEnd.Tests.External;

public sealed class LocalRunTests : IDisposable
{
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Widening_a_cached_sweep_solves_only_the_new_and_the_failed_cases_until_the_model_is_edited()
    {
        var model = new ScriptedModel(site, "test $x != 2 -o -e $1/go || exit 1", cases: 3);
        model.Study(3, "cache: true");
        site.Run("run", "s.yaml").Succeeded();
        model.Go();
        model.Study(5, "cache: true");

        Assert.Contains("5 ok, 0 unsolved, 2 from the cache", site.Run("run", "s.yaml").Succeeded().Output);
        Assert.Equal(["2", "4", "6", "8", "10"], model.Results(2));
        Assert.Equal([2, 4, 5], model.Starts.Skip(3).Select(start => start.X).Order());

        File.AppendAllText(site.Scratch.PathOf("model.sh"), "\necho '{\"y\": 0}' > output.json");
        Assert.Equal(0, site.Run("run", "s.yaml", "--json").Json.GetProperty("cached").GetInt32());
        Assert.Equal(["0", "0", "0", "0", "0"], model.Results(3));
    }

    [Fact]
    public void Like_failures_are_grouped_and_a_retry_mends_those_of_a_passing_fault()
    {
        var model = new ScriptedModel(
            site,
            "test $x = 1 -o -e $1/go || { echo no license for $x >&2; exit 4; }",
            cases: 3
        );

        Assert.Matches(@"2\s+the program ended with exit code 4", site.Run("run", "s.yaml").Succeeded().Output);
        Assert.Contains("no license for 3", model.Results()[2]);
        Assert.Equal(2, Directory.GetDirectories(site.Scratch.PathOf("impactgrid-cases"), "run-1-*-case-*").Length);

        model.Go();
        site.Run("retry", "1").Succeeded();
        Assert.Equal(["2", "4", "6"], model.Results());
        Assert.Equal(5, model.Starts.Count);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_run_that_is_stopped_or_killed_leaves_no_program_and_fails_no_case(string signal)
    {
        var model = new ScriptedModel(site, ScriptedModel.WaitForGo, cases: 2);
        var run = site.Start("run", "s.yaml", "--threads", "1");
        model.UntilWaiting();

        run.Signal(signal);

        model.UntilEnded();
        Assert.NotEqual(0, run.Wait().ExitCode);
        model.Go();
        site.Run("run", "s.yaml").Succeeded();
        Assert.Equal(["2", "4"], model.Results());
    }

    [Fact]
    public void An_edit_in_the_middle_of_a_run_stops_it_and_stores_no_row()
    {
        var model = new ScriptedModel(site, ScriptedModel.WaitForGo, cases: 2);
        var run = site.Start("run", "s.yaml", "--threads", "1");
        model.UntilWaiting();

        File.AppendAllText(site.Scratch.PathOf("model.sh"), "\n# edited");
        model.Go();

        Assert.Equal(1, run.Wait().ExitCode);
        Assert.Contains("model.sh has changed", run.Error);
        Assert.Empty(model.Results());
    }

    [Fact]
    public void A_program_that_is_not_installed_is_named_before_anything_is_stored()
    {
        _ = new ScriptedModel(site, "", cases: 2);
        File.AppendAllText(site.Scratch.PathOf("solvers.yaml"), "\n  needs: [no-such-program]");

        Assert.All([site.Run("check", "s.yaml"), site.Run("run", "s.yaml")], outcome =>
        {
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains("solvers.yaml:5: model.needs: The program no-such-program is not installed", outcome.Error);
        });
        Assert.False(File.Exists(site.Database));
    }

    [Fact]
    public void Solve_keeps_the_folder_on_request_and_the_program_sees_none_of_our_settings()
    {
        _ = new ScriptedModel(site, "env > seen", cases: 1);
        site.Environment["IMPACTGRID_BROKER_PASSWORD"] = site.Environment["OTEL_EXPORTER_OTLP_HEADERS"] = "s3cret";
        site.Environment["QUEUE"] = "amqps://user:s3cret@127.0.0.1";
        site.Environment["LICENSE_SERVER"] = "kept";

        var printed = site.Run("solve", "model", "x=21", "--keep").Succeeded().Output;

        var folder = Assert.Single(Directory.GetDirectories(site.Scratch.PathOf("impactgrid-cases")));
        var seen = File.ReadAllText(Path.Combine(folder, "seen"));
        Assert.Matches(@"y\s+42", printed);
        Assert.Contains(folder, printed);
        Assert.True(seen.Contains("LICENSE_SERVER=kept") && !seen.Contains("s3cret") && !seen.Contains("IMPACTGRID_"));
    }
}

using ImpactGrid.Storage.Runs;

namespace ImpactGrid.EndToEnd.Tests.Running;

public sealed class RunTests : IDisposable
{
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_run_ends_with_its_failures_warnings_ranges_and_the_next_command()
    {
        var summary = site.Run("run", site.Scratch.Write("s.yaml", Sweeps.Small)).Succeeded().Output;

        Assert.Contains("6 cases: 4 ok, 2 unsolved", summary);
        Assert.Matches(@"Unsolved cases:\n +2  .*thickness.*\(first: case 4\)", summary);
        Assert.Contains("Warnings:", summary);
        Assert.Contains("impactgrid report 1", summary);
        var json = site.Run("run", "s.yaml", "--json").Json.GetProperty("outputs").GetProperty("dent_mm");
        Assert.Equal(
            site.Read(store => store.Database.Scalar<double>("SELECT max(dent_mm) FROM small")),
            json.GetProperty("max").GetDouble()
        );
    }

    [Fact]
    public void Only_a_changed_study_or_fresh_makes_a_new_run_and_numbers_are_never_reused()
    {
        long NumberOf(string study, params string[] flags) =>
            site.Run(["run", site.Scratch.Write("s.yaml", study), "--json", .. flags])
                .Json.GetProperty("run")
                .GetInt64();

        Assert.Equal(1, NumberOf(Sweeps.Small));
        Assert.Equal(1, NumberOf($"# A remark.\n{Sweeps.Small}"));
        Assert.Equal(2, NumberOf(Sweeps.Small.Replace("3 m", "4 m")));
        site.Run("delete", "small").Succeeded();
        Assert.Equal(3, NumberOf(Sweeps.Small, "--fresh"));
        Assert.Equal(
            [1, 3],
            site.Run("runs", "--json").Json.EnumerateArray().Select(run => run.GetProperty("run").GetInt32())
        );
    }

    [Fact]
    public void A_bad_study_lists_every_error_and_stores_nothing()
    {
        var outcome = site.Run(
            "run",
            site.Scratch.Write("s.yaml", Sweeps.Small.Replace("3 m", "3").Replace("grade", "grad"))
        );

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("s.yaml:6", outcome.Error);
        Assert.Contains("s.yaml:7", outcome.Error);
        Assert.False(File.Exists(site.Database));
    }

    [Fact]
    public void A_run_in_which_every_case_fails_exits_with_1()
    {
        var outcome = site.Run("run", site.Scratch.Write("s.yaml", Sweeps.Small.Replace("6 mm, 9 mm", "180 mm")));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Every case is unsolved", outcome.Output);
    }

    [Fact]
    public void A_run_that_is_killed_and_then_interrupted_resumes_to_the_rows_of_a_clean_one()
    {
        var first = site.Start("run", site.Scratch.Write("s.yaml", Sweeps.Long), "--threads", "1");
        site.UntilUnderWay();
        first.Kill();
        Assert.False(site.Stored()!.IsComplete);

        var second = site.Start("run", "s.yaml", "--threads", "1");
        site.UntilUnderWay();
        second.Signal("TERM");
        Assert.Contains("the same command resumes", second.Wait().Error);

        Assert.Contains("resumes at", site.Run("run", "s.yaml", "--threads", "3").Succeeded().Error);
        Assert.Equal(Sweeps.LongRows, site.Rows());
    }

    [Fact]
    public void During_a_run_queries_and_other_studies_work_but_the_same_run_is_refused()
    {
        // Far too long to end before it is canceled.
        var first = site.Start(
            "run",
            site.Scratch.Write("s.yaml", Sweeps.Long.Replace("count: 100", "count: 2000")),
            "--threads",
            "1"
        );
        site.UntilUnderWay();

        var second = site.Run("run", "s.yaml");
        Assert.Equal(1, second.ExitCode);
        Assert.Contains("another process", second.Error);
        Assert.Equal(1, site.Run("delete", "1").ExitCode);
        site.Run("run", site.Scratch.Write("small.yaml", Sweeps.Small)).Succeeded();
        Assert.True(
            site.Run("query", "SELECT count(*) AS n FROM long", "--json").Json[0].GetProperty("n").GetInt64() > 0
        );
        Assert.True(
            site.Run("status", "long", "--json").Json.GetProperty("runs")[0].GetProperty("seconds_left").GetDouble() > 0
        );

        site.Run("cancel", "long").Succeeded();
        Assert.Contains("is canceled", first.Wait().Output);
        Assert.Equal(RunStatus.Canceled, site.Stored()!.Status);
    }

    [Fact]
    public void A_disk_that_fills_gives_a_clear_error_and_the_run_resumes_whole()
    {
        // A limit on file size refuses writes as a full disk does. Without W^X the runtime itself makes no large file.
        site.Scratch.Write("s.yaml", Sweeps.Long);
        using var limited = Tool.StartProgram(
            "sh",
            site.Scratch.Folder,
            new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" },
            "-c",
            "trap '' XFSZ; ulimit -f 10000; exec dotnet \"$0\" run s.yaml",
            Tool.Assembly
        );
        var outcome = limited.Wait();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("impactgrid.db: the disk .*full", outcome.Error);
        Assert.Equal("ok", site.Read(store => store.Database.Scalar<string>("PRAGMA integrity_check")));
        Assert.InRange(site.Stored()!.Stored, 1, 79_999);
        site.Run("resume", "1").Succeeded();
        Assert.Equal(Sweeps.LongRows, site.Rows());
    }

    [Fact]
    public void A_coordinator_without_a_broker_runs_what_is_submitted_to_its_database()
    {
        Assert.Contains(
            "No coordinator",
            site.Run("submit", site.Scratch.Write("s.yaml", Sweeps.Small)).Succeeded().Error
        );
        var coordinator = site.Start("coordinator");
        site.UntilComplete();
        var rows = site.Rows();

        Assert.Contains("another coordinator", site.Run("coordinator").Error);
        Assert.Contains("4 ok, 2 unsolved", site.Run("retry", "small", "--wait").Succeeded().Output);
        Assert.Equal(rows, site.Rows());
        coordinator.Signal("TERM");
        coordinator.Wait().Succeeded();
    }
}

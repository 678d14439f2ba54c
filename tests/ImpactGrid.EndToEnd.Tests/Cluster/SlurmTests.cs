using ImpactGrid.EndToEnd.Tests.External;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>Workers as jobs of a real Slurm.</summary>
public sealed class SlurmTests(BrokerFixture broker) : IClassFixture<BrokerFixture>
{
    private const string WaitForGo = "echo $SLURM_JOB_ID >> $1/jobs; until test -e $1/go; do sleep 0.1; done";

    [Fact]
    public void A_job_that_is_canceled_in_mid_case_is_replaced_and_none_is_left_at_the_end()
    {
        using var slurm = StartSlurm();
        using var site = SiteOn(slurm);
        var model = new ScriptedModel(site, WaitForGo, cases: 4);
        var run = StartRun(site, "--slurm-workers", "2");
        Tool.Until(() => model.Lines("jobs").Distinct().Count() == 2, "both jobs are in a case");
        var canceled = model.Lines("jobs")[0];
        var shown =
            slurm.Run("scontrol", "write", "batch_script", canceled, "-").Output
            + slurm.Run("scontrol", "show", "job", canceled).Output
            + File.ReadAllText($"/proc/{model.Starts[0].Worker}/cmdline");
        Assert.Contains("--idle-exit", shown);
        Assert.DoesNotContain("amqp", shown);

        slurm.Run("scancel", canceled).Succeeded();
        Tool.Until(() => model.Lines("jobs").Distinct().Count() == 3, "another job has taken its place");
        model.Go();

        run.Wait().Succeeded();
        Assert.Equal(["2", "4", "6", "8"], model.Results());
        Tool.Until(() => slurm.Jobs.Length == 0, "no job is left");
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void No_job_is_left_running_or_waiting_after_a_signal(string signal)
    {
        using var slurm = StartSlurm();
        using var site = SiteOn(slurm);
        var model = new ScriptedModel(site, WaitForGo, cases: 20);

        // The node has room for one such job, so the other waits in the queue.
        var run = StartRun(site, "--slurm-workers", "2", "--slurm-options", "--exclusive");
        Tool.Until(() => model.Lines("jobs").Length > 0 && slurm.Jobs.Length == 2, "one job runs and one waits");

        run.Signal(signal);

        Tool.Until(() => slurm.Jobs.Length == 0, "no job is left");
    }

    [Fact]
    public void A_refused_job_is_reported_once_with_the_reason()
    {
        using var slurm = StartSlurm();
        using var site = SiteOn(slurm);
        _ = new ScriptedModel(site, "", cases: 4);

        var outcome = StartRun(site, "--slurm-workers", "3", "--slurm-options", "--partition=nowhere").Wait();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("Invalid partition name"));
    }

    private static LocalSlurm StartSlurm()
    {
        Assert.SkipUnless(
            LocalSlurm.IsAvailable,
            "This test needs root, and slurmctld, slurmd, slurm-client and munge installed."
        );
        return new LocalSlurm();
    }

    private static Site SiteOn(LocalSlurm slurm)
    {
        var site = new Site();
        site.Environment["SLURM_CONF"] = slurm.Environment["SLURM_CONF"];
        return site;
    }

    private Tool StartRun(Site site, params string[] options) =>
        site.Start(["run", "s.yaml", "--broker", broker.Url, .. options]);
}

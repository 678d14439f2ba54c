using System.Text.Json;
using ImpactGrid.EndToEnd.Tests.Cluster;

namespace ImpactGrid.EndToEnd.Tests.Optimization;

public sealed class OptimizeTests : IDisposable
{
    private const string Nightly = """
        name: nightly-arch
        solver: arch-impact
        parameters: {pipe: {catalog: jis-g3444}, rise_ratio: {from: 0.1, to: 0.5}, span: [4 m, 6 m, 8 m], grade: STK490,
          impactor_diameter: [0.8 m, 1 m, 1.2 m], velocity: 8 m/s, load_position: [0.3, 0.5]}
        schedule: {cron: "0 2 * * *"}
        design:
          method: optimize
          minimize: [mass]
          subject_to: [utilization <= 1, collapse_load >= 600 kN]
          for_each: [span, impactor_diameter]
          worst_case_over: [load_position]
          budget: 1500
        """;

    private const string Seeded = $"{Nightly}\n  seed: 7";

    private readonly Site site = new();

    [Fact]
    public void One_seed_gives_the_same_rows_on_one_thread_or_several_and_after_a_kill()
    {
        var study = site.Scratch.Write("study.yaml", Seeded);
        var summary = site.Run("run", study, "--threads", "1").Succeeded().Output;
        var killed = site.Start("run", study, "--fresh", "--threads", "3");
        site.UntilUnderWay(2);
        site.UntilUnderWay(2);
        killed.Kill();
        var resumed = site.Run("run", study, "--threads", "4").Succeeded();

        Assert.Contains("resumes at", resumed.Error);
        Assert.Equal(site.Rows(1), site.Rows(2));
        Assert.Contains("Optima: least mass", summary);
    }

    [Fact]
    public void One_seed_gives_the_same_rows_through_a_broker_whose_worker_is_killed()
    {
        using var broker = BrokerFixture.Started();
        using var cluster = new Site(broker.Url);
        var study = site.Scratch.Write("study.yaml", Seeded);
        site.Run("run", study).Succeeded();
        var victim = cluster.Connected("worker", "--threads", "1");
        cluster.Connected("worker", "--threads", "2");
        var run = cluster.Start("run", study);
        cluster.UntilUnderWay();
        victim.Kill();
        run.Wait().Succeeded();

        Assert.Equal(site.Rows(), cluster.Rows());
    }

    [Fact]
    public void The_papers_arch_is_proven_best_at_48_degrees()
    {
        var summary = site.Run("run", Repository.PathOf("studies", "arch-best-angle.yaml")).Succeeded().Output;
        var best = Assert.Single(site.Run("analyze", "1", "--json").Json.GetProperty("best").EnumerateArray());

        Assert.Contains("This is proven", summary);
        Assert.Equal(48, best.GetProperty("half_angle_deg").GetInt32());
        Assert.Equal(456.0, best.GetProperty("collapse_load_kn").GetDouble(), 0.05);
    }

    [Fact]
    public void A_coordinator_and_a_users_own_cron_give_the_same_nights()
    {
        var small = Nightly.Replace("budget: 1500", "budget: 40", StringComparison.Ordinal);
        var study = site.Scratch.Write(
            "studies/arch.yaml",
            small.Replace("0 2 * * *", "* * * * * *", StringComparison.Ordinal)
        );
        site.Scratch.Write("studies/broken.yaml", "solver: arc\nschedule: {cron: '0 2 * * *'}");
        site.Run("run", study, "--nightly").Succeeded();
        var coordinator = site.Start("coordinator", "--studies", "studies");
        Tool.Until(
            () => File.Exists(site.Scratch.PathOf("reports/nightly_arch/run-2-changes.txt")),
            "the coordinator has run a night"
        );
        var status = site.Run("status").Succeeded().Output;
        coordinator.Signal("TERM");
        var verdicts = site.Run("compare", "1", "2", "--json")
            .Json.GetProperty("optima")
            .EnumerateArray()
            .Select(VerdictOf)
            .ToList();

        Assert.Equal(0, coordinator.Wait().ExitCode);
        Assert.Matches(@"nightly-arch +\d{4}-\d\d-\d\d", status);
        Assert.Contains("There is no solver", status);
        Assert.Equal(9, verdicts.Count(verdict => verdict is "same" or "better"));
        Assert.True(File.Exists(site.Scratch.PathOf("reports/nightly_arch/run-1.txt")));
    }

    public void Dispose() => site.Dispose();

    private static string? VerdictOf(JsonElement optimum) => optimum.GetProperty("verdict").GetString();
}

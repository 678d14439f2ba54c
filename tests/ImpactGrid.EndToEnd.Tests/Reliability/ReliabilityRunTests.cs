using ImpactGrid.EndToEnd.Tests.Cluster;

namespace ImpactGrid.EndToEnd.Tests.Reliability;

public sealed class ReliabilityRunTests : IDisposable
{
    private const string Study = """
        solver: pipe-beam
        parameters:
          pipe: [406.4x12.7, 457.2x16, 508x19]
          span: 3 m
          grade: {values: [STK400, STK490], weights: [1, 3]}
          impactor_diameter: {distribution: data, file: survey.csv, column: diameter}
          velocity: {distribution: gumbel, mean: 5 m/s, std: 1 m/s}
        correlations:
          - {between: [impactor_diameter, velocity], rank: 0.6}
        design: {method: reliability, cov: 0.05, seed: 1, for_each: [pipe]}
        failure: utilization > 1
        """;

    private readonly Site site = new();
    private readonly string study;

    public ReliabilityRunTests()
    {
        site.Scratch.Write("survey.csv", "diameter_m\n0.6\n0.7\n0.7\n0.8\n0.9\n1\n1.2\n");
        study = site.Scratch.Write("study.yaml", Study);
    }

    [Fact]
    public void One_seed_gives_the_same_rows_on_one_thread_or_several_and_after_a_kill()
    {
        site.Run("run", study, "--threads", "1").Succeeded();
        var killed = site.Start("run", study, "--fresh", "--threads", "3");
        site.UntilUnderWay(2);
        killed.Kill();
        var resumed = site.Run("run", study, "--threads", "4").Succeeded();
        var groups = site.Run("analyze", "2", "--json").Json.GetProperty("groups").EnumerateArray().ToList();

        Assert.Contains("resumes at", resumed.Error);
        Assert.Equal(site.Rows(1), site.Rows(2));
        Assert.Equal(3, groups.Count(group => group.GetProperty("failure").GetProperty("converged").GetBoolean()));
    }

    [Fact]
    public void Workers_that_have_no_copy_of_the_data_give_the_same_rows_through_a_broker()
    {
        using var broker = BrokerFixture.Started();
        using var cluster = new Site(broker.Url);
        site.Run("run", study).Succeeded();
        cluster.Connected("worker", "--threads", "1");
        cluster.Connected("worker", "--threads", "2");
        cluster.Run("run", study).Succeeded();

        Assert.Equal(site.Rows(), cluster.Rows());
    }

    public void Dispose() => site.Dispose();
}

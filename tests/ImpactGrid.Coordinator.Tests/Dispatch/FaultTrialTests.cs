using ImpactGrid.Testing.Simulation;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

/// <summary>The short version of the <c>simulation</c> benchmark.</summary>
public sealed class FaultTrialTests
{
    [Theory]
    [InlineData(101, 4)]
    [InlineData(102, 4)]
    [InlineData(103, 12)]
    [InlineData(104, 60)]
    public void Under_random_faults_every_run_ends_with_each_case_once_and_only_bad_cases_unsolved(
        int seed,
        int workers
    )
    {
        var trial = new FaultTrial(seed, workers, rounds: 5);

        trial.Cluster.Finish();

        Assert.Empty(trial.Cluster.Violations);
        Assert.InRange(trial.Faults.Values.Sum(), 10, int.MaxValue);
    }

    [Fact]
    public void A_seed_replays_exactly()
    {
        Assert.Equal(Outcome(), Outcome());

        static (double, double, int) Outcome()
        {
            var cluster = new FaultTrial(seed: 7, workers: 4, rounds: 2).Cluster;
            cluster.Clock.Run(300);
            return (cluster.BusySeconds, cluster.Runs.Sum(run => run.Stored.Count), cluster.Deaths);
        }
    }

    [Fact]
    public void A_thousand_workers_on_one_minute_cases_are_95_percent_busy()
    {
        var cluster = new SimulatedCluster();
        cluster.Coordinator.TurnSeconds = 0.1;
        cluster.AddWorkers(1000, threads: 1);
        cluster.Submit(new SimulatedRun(1, 3000, 60));

        cluster.Finish();

        Assert.InRange(cluster.Busy(), 0.95, 1);
    }
}

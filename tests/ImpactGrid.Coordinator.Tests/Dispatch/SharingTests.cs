using ImpactGrid.Studies;
using ImpactGrid.Testing.Simulation;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

public sealed class SharingTests
{
    private readonly SimulatedCluster cluster = new();

    [Fact]
    public void Slow_cases_spread_evenly_and_none_waits_behind_another()
    {
        cluster.AddWorkers(3, threads: 2);
        cluster.Submit(new SimulatedRun(1, 4, 600));

        cluster.Clock.Run(5);

        Assert.Equal([1, 1, 2], cluster.Workers.Select(worker => worker.Running.Count()).Order());
    }

    [Fact]
    public void A_case_of_hours_is_started_once()
    {
        cluster.AddWorkers(2, threads: 1);
        var run = cluster.Submit(new SimulatedRun(1, 1, 7200));

        cluster.Finish();

        Assert.Equal((1, 1L), (run.Starts, run.Stored.Count));
    }

    [Fact]
    public void A_small_run_does_not_wait_for_a_huge_one()
    {
        cluster.AddWorkers(1, threads: 1);
        cluster.Submit(new SimulatedRun(1, 1_000_000_000, 1e-5) { IsExternal = false });
        cluster.Clock.Run(5);
        var small = cluster.Submit(new SimulatedRun(2, 5, 1e-5) { IsExternal = false });

        cluster.Clock.Run(1);

        Assert.NotNull(small.EndedAt);
    }

    [Theory]
    [InlineData(1, 1e-3)]
    [InlineData(4, 1e-3)]
    [InlineData(4, 1)]
    public void Waves_of_quick_cases_beside_slow_ones_take_at_most_about_twice_as_long(int threads, double seconds)
    {
        var alone = SecondsForWaves(new SimulatedCluster());
        var sweep = cluster.Submit(new SimulatedRun(1, 1000, 20));

        Assert.InRange(SecondsForWaves(cluster), 0, 2.2 * alone);
        cluster.Clock.Run(200 - cluster.Clock.Seconds);
        Assert.InRange(sweep.Stored.Count, 7 * threads, 10 * threads);

        double SecondsForWaves(SimulatedCluster on)
        {
            on.AddWorkers(1, threads);
            on.Clock.Run(5);
            var waveSize = (int)(threads / seconds);
            var night = on.Submit(
                new SimulatedRun(2, 28 * waveSize, seconds) { IsExternal = false, WaveSize = waveSize }
            );
            on.Clock.RunUntil(() => night.EndedAt is not null, 1000);
            return on.Clock.Seconds - 5;
        }
    }

    [Fact]
    public void One_second_cases_keep_the_threads_busy_with_a_distant_broker()
    {
        // 100 ms from each side to the broker.
        cluster.Broker.Latency = 0.2;
        cluster.AddWorkers(2, threads: 4);
        cluster.Submit(new SimulatedRun(1, 800, 1));

        cluster.Finish();

        Assert.InRange(cluster.Busy(), 0.95, 1);
    }

    [Fact]
    public void Runs_end_in_the_order_of_their_priority()
    {
        cluster.AddWorkers(2, threads: 2);
        foreach (var (index, priority) in new[] { Priority.Low, Priority.Normal, Priority.High }.Index())
        {
            cluster.Submit(new SimulatedRun(index, 8, 100) { Priority = priority });
        }

        cluster.Finish();

        Assert.Equal([600, 400, 200], cluster.Runs.Select(run => Math.Round(run.EndedAt!.Value / 10) * 10));
    }

    [Fact]
    public void A_limit_on_concurrent_cases_holds_over_all_runs_of_the_solver()
    {
        cluster.AddWorkers(3, threads: 4);
        cluster.Submit(new SimulatedRun(1, 10, 2) { MaxConcurrent = 3 });
        cluster.Submit(new SimulatedRun(2, 10, 2) { MaxConcurrent = 3 });
        cluster.Clock.Run(1);
        Assert.Equal(3, cluster.Coordinator.Dispatcher.ThreadsWanted);

        Assert.False(cluster.Clock.RunUntil(() => cluster.Runs.Sum(run => run.Running) > 3, 16));

        Assert.Empty(cluster.Violations);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(7, 1)]
    [InlineData(8, 2)]
    public void A_case_takes_its_cores_or_else_the_whole_worker(int threads, int atOnce)
    {
        cluster.AddWorkers(1, threads);
        var run = cluster.Submit(new SimulatedRun(1, 6, 10) { Cores = 4 });

        cluster.Finish();

        Assert.Equal((atOnce, 6L), (run.MostRunning, run.Stored.Count));
    }

    [Theory]
    [InlineData(40, 4)]
    [InlineData(3, 4)]
    [InlineData(3, 1)]
    [InlineData(0.01, 1)]
    public void Long_or_wide_cases_are_not_starved_by_a_stream_of_small_ones(double smallSeconds, int cores)
    {
        cluster.AddWorkers(1, threads: 4);
        cluster.Submit(new SimulatedRun(1, 1_000_000, smallSeconds) { Spread = 0.5 });
        cluster.Clock.Run(100);
        var wide = cluster.Submit(new SimulatedRun(2, 3, 40) { Cores = cores });

        cluster.Clock.Run(400);

        Assert.NotNull(wide.EndedAt);
    }
}

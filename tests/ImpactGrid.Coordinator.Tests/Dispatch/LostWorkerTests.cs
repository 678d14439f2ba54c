using ImpactGrid.Testing.Simulation;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

public sealed class LostWorkerTests
{
    private readonly SimulatedCluster cluster = new();

    [Fact]
    public void A_worker_that_falls_silent_again_and_again_keeps_its_case_and_counts_against_nothing()
    {
        cluster.AddWorkers(1, threads: 1);
        var run = cluster.Submit(new SimulatedRun(1, 2, 1000));
        cluster.Clock.Run(1010);
        for (var silence = 0; silence < 30; silence++)
        {
            cluster.Broker.CutOff(cluster.Workers[0].Name, 15);
            cluster.Clock.Run(20);
        }

        cluster.Finish();

        Assert.Empty(cluster.Violations);
        Assert.Equal(2, run.Starts);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Preemptions_that_hit_whatever_runs_do_not_set_a_case_apart(int cases)
    {
        cluster.AddWorkers(1, threads: 1);
        var run = cluster.Submit(new SimulatedRun(1, cases, 30));
        cluster.Clock.RunUntil(() => run.Stored.Count == cases - 1, 1000);
        for (var preemption = 0; preemption < 10; preemption++)
        {
            cluster.Clock.RunUntil(() => run.Running > 0, 1000);
            cluster.Clock.Run(3);
            cluster.Workers[0].Kill();
        }

        cluster.Finish();

        Assert.Empty(cluster.Violations);
    }

    [Fact]
    public void Workers_that_leave_in_good_order_never_count_against_a_case()
    {
        cluster.AddWorkers(1, threads: 1);
        var run = cluster.Submit(new SimulatedRun(1, 1, 30));
        for (var stop = 0; stop < 40; stop++)
        {
            cluster.Clock.RunUntil(() => run.Running > 0, 1000);
            Assert.Equal(1, cluster.Workers[0].Running.Single().Attempt);
            cluster.Workers[0].Stop();
            cluster.Clock.Run(5);
        }

        cluster.Finish();

        Assert.Empty(cluster.Violations);
    }

    [Fact]
    public void After_two_preemptions_innocent_cases_still_fill_every_thread()
    {
        cluster.AddWorkers(1, threads: 16);
        var run = cluster.Submit(new SimulatedRun(1, 16, 60));
        for (var preemption = 0; preemption < 2; preemption++)
        {
            cluster.Clock.Run(20);
            cluster.Workers[0].Kill();
        }

        cluster.Clock.Run(20);

        Assert.Equal(16, run.Running);
    }

    [Theory]
    [InlineData(16, 5, 12)]
    [InlineData(16, 2, 9)]
    [InlineData(1, 5, 6)]
    [InlineData(1, 2, 3)]
    public void A_poison_case_is_found_by_halving_and_given_up_at_the_limit(int threads, int limit, int mostDeaths)
    {
        var limited = new SimulatedCluster(settings: new DispatchSettings { CrashLimit = limit });
        limited.AddWorkers(1, threads);
        var run = limited.Submit(new SimulatedRun(1, 48, 5));
        run.Kinds[37] = CaseKind.Poison;

        limited.Finish();

        Assert.Empty(limited.Violations);
        Assert.StartsWith("this case probably killed its worker", run.GivenUp[37]);

        // A loss sets no case apart until the case is alone: that takes one loss on one thread, and seven on 16.
        Assert.InRange(limited.Deaths, limit, mostDeaths);
    }

    [Fact]
    public void A_run_whose_only_case_is_poison_ends_too()
    {
        cluster.AddWorkers(1, threads: 1);
        cluster.Submit(new SimulatedRun(1, 1, 5)).Kinds[0] = CaseKind.Poison;

        cluster.Finish();

        Assert.Empty(cluster.Violations);
        Assert.Equal(3 * DispatchSettings.DefaultCrashLimit, cluster.Deaths);
    }

    [Fact]
    public void A_second_copy_of_a_case_is_ended_once_its_answer_is_stored()
    {
        cluster.AddWorkers(3, threads: 1);
        var run = cluster.Submit(new SimulatedRun(1, 1, 100));
        var other = cluster.Submit(new SimulatedRun(2, 1, 1000));
        cluster.Clock.Run(50);
        cluster.Broker.CutOff(cluster.Workers.Single(worker => worker.Running.Any(id => id.Run == run.Id)).Name, 20);
        cluster.Clock.Run(40);
        Assert.Equal(2, run.Running);

        cluster.Clock.Run(13);

        Assert.Equal((1L, 0, 1), (run.Stored.Count, run.Running, other.Running));
    }

    [Theory]
    [InlineData("the coordinator's disk is full")]
    [InlineData("the coordinator restarts")]
    [InlineData("the broker loses its messages")]
    public void No_case_is_solved_twice_when(string fault)
    {
        cluster.AddWorkers(2, threads: 2);
        var run = cluster.Submit(new SimulatedRun(1, 12, 30) { Spread = 0.5 });
        cluster.Clock.Run(10);
        if (fault == "the coordinator's disk is full")
        {
            cluster.Coordinator.FillDisk(26);
        }
        else
        {
            cluster.Coordinator.Crash(26);
        }

        if (fault == "the broker loses its messages")
        {
            cluster.Clock.After(20, () => cluster.Broker.Crash(5, losesMessages: true));
            cluster.Coordinator.Crash(60);
        }

        cluster.Finish();

        Assert.Empty(cluster.Violations);
        Assert.Equal(12, run.Starts);
    }

    [Fact]
    public void A_run_without_workers_says_so()
    {
        var run = cluster.Submit(new SimulatedRun(1, 1, 1));
        cluster.Clock.Run(5);
        Assert.StartsWith("no worker is connected", cluster.Coordinator.WhyWaiting(run));

        cluster.AddWorkers(1, threads: 1);
        var unknown = cluster.Submit(new SimulatedRun(2, 1, 1) { Cores = 3 });
        cluster.Clock.Run(5);

        Assert.StartsWith("no worker has model3 version 1", cluster.Coordinator.WhyWaiting(unknown));
    }
}

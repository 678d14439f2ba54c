using ImpactGrid.Testing.Simulation;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

public sealed class BrokenWorkerTests
{
    private readonly SimulatedCluster cluster = new();

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 30)]
    [InlineData(true, 0)]
    [InlineData(true, 30)]
    public void A_broken_worker_is_benched_and_named_and_its_cases_are_solved_elsewhere(bool refuses, double breaksAt)
    {
        cluster.AddWorkers(4, threads: 1);
        var broken = cluster.Workers[0];
        cluster.Clock.After(breaksAt, () => broken.Defect = refuses ? Defect.RefusesEveryCase : Defect.FailsEveryCase);
        var run = cluster.Submit(new SimulatedRun(1, 100, 5));
        run.Kinds[40] = CaseKind.Unsolvable;

        cluster.Finish();

        Assert.Empty(cluster.Violations);
        Assert.Equal([broken], cluster.Workers.Where(worker => cluster.Coordinator.FaultOf(worker) is not null));
        Assert.InRange(run.EndedAt!.Value, 0, (100 * 5 / 3) + 20);
    }

    [Fact]
    public void A_mended_worker_is_taken_back_within_a_minute()
    {
        cluster.AddWorkers(2, threads: 1);
        cluster.Workers[0].Defect = Defect.FailsEveryCase;
        cluster.Submit(new SimulatedRun(1, 1000, 5));
        cluster.Clock.Run(600);

        cluster.Workers[0].Defect = Defect.None;
        cluster.Clock.Run(70);

        Assert.Null(cluster.Coordinator.FaultOf(cluster.Workers[0]));
        Assert.False(Assert.Single(cluster.Workers[0].Running).IsControl());
    }

    [Fact]
    public void A_worker_that_is_mended_does_not_vouch_for_what_it_failed_while_it_was_broken()
    {
        cluster.AddWorkers(4, threads: 1);
        cluster.Submit(new SimulatedRun(1, 40, 60) { Spread = 0.5 });
        cluster.Submit(new SimulatedRun(2, 20, 20) { Cores = 4, MaxConcurrent = 1 });
        cluster.Clock.Run(100);
        var broken = cluster.Workers[3];
        broken.Defect = Defect.FailsEveryCase;
        Assert.True(cluster.Clock.RunUntil(() => cluster.Coordinator.FaultOf(broken) is not null, 200));
        cluster.Clock.Run(1);

        broken.Defect = Defect.None;
        cluster.Finish();

        Assert.Empty(cluster.Violations);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_run_of_one_or_two_cases_is_not_lost_to_a_broken_worker(int cases)
    {
        cluster.AddWorkers(2, threads: 1);
        cluster.Workers[0].Defect = Defect.FailsEveryCase;
        cluster.Clock.Run(2);
        cluster.Workers.Reverse();
        cluster.Submit(new SimulatedRun(1, cases, 50));
        cluster.Submit(new SimulatedRun(2, cases, 50));

        cluster.Finish();

        Assert.Empty(cluster.Violations);
    }

    [Fact]
    public void When_every_worker_breaks_the_run_waits_says_why_and_goes_on_afterward()
    {
        cluster.AddWorkers(3, threads: 2);
        var run = cluster.Submit(new SimulatedRun(1, 100, 5));
        cluster.Clock.Run(20);
        cluster.Workers.ForEach(worker => worker.Defect = Defect.FailsEveryCase);
        cluster.Clock.Run(100);
        Assert.Contains("is benched: it cannot solve a case that", cluster.Coordinator.WhyWaiting(run));

        cluster.Workers.ForEach(worker => worker.Defect = Defect.None);
        cluster.Finish();

        Assert.Empty(cluster.Violations);
    }

    [Theory]
    [InlineData("every other")]
    [InlineData("the first 80%")]
    [InlineData("the last 80%")]
    [InlineData("all")]
    public void A_model_that_leaves_many_cases_unsolved_benches_nobody_and_repeats_few(string which)
    {
        cluster.AddWorkers(4, threads: 2);
        var run = cluster.Submit(new SimulatedRun(1, 400, 5) { Spread = 0.3 });
        Func<int, bool> isUnsolvable = which switch
        {
            "every other" => index => index % 2 == 0,
            "the first 80%" => index => index < 320,
            "the last 80%" => index => index >= 80,
            _ => _ => true,
        };
        foreach (var index in Enumerable.Range(0, 400).Where(isUnsolvable))
        {
            run.Kinds[index] = CaseKind.Unsolvable;
        }

        Assert.False(
            cluster.Clock.RunUntil(
                () => cluster.Workers.Exists(each => cluster.Coordinator.FaultOf(each) is not null),
                330
            )
        );

        Assert.Empty(cluster.Violations);
        Assert.InRange(run.Starts, 400, 440);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(2, 10)]
    public void Cases_that_no_worker_can_run_go_last_and_end_unsolved_without_holding_up_the_rest(int workers, int bad)
    {
        cluster.AddWorkers(workers, threads: 2);
        var run = cluster.Submit(new SimulatedRun(1, 60, 2));
        foreach (var index in Enumerable.Range(0, bad))
        {
            run.Kinds[index] = CaseKind.Unrunnable;
        }

        cluster.Finish();

        Assert.Empty(cluster.Violations);
        Assert.All(run.GivenUp.Values, reason => Assert.StartsWith("workers that solve other cases could not", reason));
        Assert.InRange(run.EndedAt!.Value, 0, (60.0 / workers) + 15);
    }

    [Fact]
    public void A_study_that_no_worker_can_run_waits_with_the_reason_and_loses_no_case()
    {
        cluster.AddWorkers(2, threads: 1);
        cluster.Workers.ForEach(worker => worker.Defect = Defect.RefusesEveryCase);
        var run = cluster.Submit(new SimulatedRun(1, 30, 2));

        cluster.Clock.Run(600);

        Assert.Equal(0, run.Stored.Count);
        Assert.EndsWith("is benched: exit code 127", cluster.Coordinator.WhyWaiting(run));
    }
}

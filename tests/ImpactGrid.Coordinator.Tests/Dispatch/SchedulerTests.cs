using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

public sealed class SchedulerTests
{
    private const string Solver = "model 2";

    private readonly Scheduler scheduler = new(firstCall: 0);

    [Fact]
    public void Work_goes_only_to_workers_with_the_same_version_and_otherwise_the_run_says_why()
    {
        var run = Run(cases: 100);
        Assert.Contains("no worker is connected", scheduler.WhyWaiting(run));

        Report("old", solver: "model 1");
        Assert.Empty(scheduler.Assign());
        Assert.Equal("no worker has model version 2; they have version 1", scheduler.WhyWaiting(run));

        Report("new");
        Assert.Equal(["new"], scheduler.Assign().Select(lease => lease.Worker.Name).Distinct());
        Assert.Null(scheduler.WhyWaiting(run));
    }

    [Fact]
    public void A_worker_that_refuses_a_run_has_its_reason_shown_and_is_not_asked_again_for_a_while()
    {
        var run = Run(cases: 1);
        Report("a");
        scheduler.Refused(new ChunkRefused(Assert.Single(scheduler.Assign()).Chunk, "a", "no such time zone"));

        Assert.Empty(scheduler.Assign());
        Assert.Contains("no such time zone", scheduler.WhyWaiting(run));

        for (var call = 0; call < Scheduler.CallsToForgetRefusals; call++)
        {
            Call();
            Report("a");
        }

        Assert.Single(scheduler.Assign());
    }

    [Fact]
    public void The_next_free_place_goes_to_a_small_run_behind_a_huge_one()
    {
        Run(cases: 100_000_000);
        Report("a");
        var held = scheduler.Assign();
        var small = Run(cases: 5);
        Assert.Empty(scheduler.Assign());

        Solve(held[0]);
        Assert.Same(small, Assert.Single(scheduler.Assign()).Backlog);
    }

    [Fact]
    public void Slow_cases_spread_evenly_and_none_waits_behind_another()
    {
        var run = Run(cases: 7, secondsPerCase: 600);
        Array.ForEach(["a", "b", "c"], name => Report(name, threads: 2));

        Assert.Equal(["a", "b", "c", "a", "b", "c"], scheduler.Assign().Select(lease => lease.Worker.Name));
        Assert.Equal(1, run.Waiting.Count);
    }

    [Fact]
    public void A_chunk_whose_lease_is_renewed_is_never_repeated()
    {
        Run(cases: 1, secondsPerCase: 600);
        Report("a");
        var chunk = Assert.Single(scheduler.Assign()).Chunk;
        for (var call = 0; call < 10_000; call++)
        {
            Call();
            Report("a", held: chunk);
            Report("idle");
            Assert.Empty(scheduler.Assign());
        }
    }

    [Fact]
    public void A_chunk_that_never_arrived_is_sent_again_and_only_the_first_result_counts()
    {
        Run(cases: 1);
        Report("a");
        var first = Assert.Single(scheduler.Assign());
        for (var call = 0; call < Scheduler.CallsToLoseChunk; call++)
        {
            Assert.Empty(scheduler.Assign());
            Call();
            Report("a");
        }

        var second = Assert.Single(scheduler.Assign());
        Assert.Equal(2, second.Chunk.Attempt);
        Assert.Equal([true, false, false], [Solve(first), Solve(second), Solve(first)]);
    }

    [Fact]
    public void After_a_restart_a_chunk_in_hand_is_adopted_and_one_of_an_ended_run_is_dropped()
    {
        var run = Run(cases: 2, secondsPerCase: 600);
        var (inHand, ended) = (new ChunkId(run.Run, 0, 1, 1), new ChunkId(Guid.NewGuid(), 0, 1, 1));

        Assert.Equal([ended], Report("a", threads: 4, held: [inHand, ended]));
        Assert.Equal(1, Assert.Single(scheduler.Assign()).Chunk.Start);
    }

    [Fact]
    public void An_outage_gives_workers_longer_to_answer()
    {
        Report("a");
        Assert.Empty(scheduler.Echoed(afterOutage: true));
        Assert.All(Enumerable.Range(0, Scheduler.ExtraCallsAfterOutage), _ => Assert.Empty(Call()));
        Assert.Single(Enumerable.Range(0, Scheduler.CallsToLoseWorker).SelectMany(_ => Call()));
    }

    [Fact]
    public void Workers_that_leave_in_good_order_never_count_against_a_case()
    {
        var run = Run(cases: 1);
        for (var worker = 0; worker < 50; worker++)
        {
            Report($"w{worker}");
            var lease = Assert.Single(scheduler.Assign());
            Assert.Equal((1, false), (lease.Chunk.Attempt, lease.Alone));
            scheduler.Left($"w{worker}");
            Report($"w{worker}");
        }

        Assert.Empty(run.Condemned);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Among_lost_repeated_and_partial_results_each_case_closes_once_and_only_killers_are_condemned(int seed)
    {
        var random = new Random(seed);
        var run = Run(cases: 50_000);
        long[] killers = [.. new[] { random.NextInt64(25_000), random.NextInt64(25_000, 50_000) }];
        var closed = new int[50_000];
        var (condemned, deaths) = (new List<long>(), 0);
        for (var round = 0; run.Open.Count > 0; round++)
        {
            Assert.True(round < 5000, "The run does not end.");
            Call();
            Report($"w{deaths}", threads: 2);
            var leases = scheduler.Assign();
            if (leases.Exists(lease => killers.Any(killer => lease.Range.Contains(new CaseRange(killer, 1)))))
            {
                deaths++;
                Enumerable.Range(0, Scheduler.CallsToLoseWorker + 1).ToList().ForEach(_ => Call());
                leases.Clear();
            }

            foreach (var lease in leases.SelectMany(lease => Enumerable.Repeat(lease, random.Next(3))).ToList())
            {
                var solved = random.Next(2) == 0 ? lease.Chunk.Count : random.Next(lease.Chunk.Count) + 1;
                foreach (var index in Enumerable.Range((int)lease.Chunk.Start, Solve(lease, solved) ? solved : 0))
                {
                    closed[index]++;
                }
            }

            condemned.AddRange(run.Condemned.Where(index => run.Close(new CaseRange(index, 1))));
        }

        Assert.Equal(killers, condemned.Order());
        Assert.Equal(closed.Select((_, index) => killers.Contains(index) ? 0 : 1), closed);

        // Two losses to be suspected, one for each split of 10,000 cases by 16, and two alone.
        Assert.InRange(deaths, 4, killers.Length * 8);
    }

    private Backlog Run(long cases, double secondsPerCase = 1e-6)
    {
        var backlog = new Backlog(Guid.NewGuid(), Solver, secondsPerCase, largestChunk: 10_000);
        backlog.Add(new CaseRange(0, cases));
        scheduler.Add(backlog);
        return backlog;
    }

    private List<Peer> Call()
    {
        scheduler.NextCall();
        return scheduler.Echoed(afterOutage: false);
    }

    private List<ChunkId> Report(string worker, int threads = 1, string solver = Solver, params ChunkId[] held) =>
        scheduler.Reported(new WorkerReported(worker, scheduler.Call, threads, [solver], held, OtherChunks: 0));

    private bool Solve(Lease lease, int? solved = null) =>
        scheduler.Solved(
            new ChunkSolved(
                lease.Chunk,
                lease.Worker.Name,
                solved ?? lease.Chunk.Count,
                1e-6 * (solved ?? lease.Chunk.Count)
            )
        );
}

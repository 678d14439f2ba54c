using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Worker;
using Microsoft.Extensions.Time.Testing;

namespace ImpactGrid.Coordinator.Tests.Worker;

public sealed class ChunkQueueTests : IWorkerEffects
{
    private static readonly Guid Run = Guid.NewGuid();

    private readonly FakeTimeProvider clock = new();
    private readonly List<HeldChunk> started = [];
    private readonly ChunkQueue queue;
    private WorkerReported? report;

    public ChunkQueueTests() => queue = new ChunkQueue("w", threads: 1, ["model 1"], this, clock);

    [Fact]
    public void The_highest_priority_starts_next_and_a_repeated_order_starts_nothing()
    {
        SolveChunk[] orders = [Order(0), Order(1), Order(1), Order(2) with { Priority = 1 }];
        Array.ForEach(orders, queue.Receive);

        for (var index = 0; index < started.Count; index++)
        {
            Finish(started[index], seconds: 60);
        }

        Assert.Equal([0, 2, 1], started.Select(chunk => chunk.Order.Chunk.Start));
    }

    [Fact]
    public void A_slow_result_is_kept_until_it_is_dropped_and_a_quick_one_is_not()
    {
        queue.Receive(Order(0));
        Finish(started[0], seconds: 60);
        queue.Receive(Order(1));
        Finish(started[1], seconds: 0.1);
        Assert.Equal([new ChunkStatus(Order(0).Chunk, ChunkState.Finished, 0)], Held());

        queue.Receive(new DropChunks([Order(0).Chunk]));

        Assert.Empty(Held());
    }

    [Fact]
    public void A_dropped_chunk_keeps_its_thread_until_its_program_has_ended()
    {
        queue.Receive(Order(0));
        queue.Receive(Order(1));
        queue.Receive(new DropChunks([Order(0).Chunk]));
        Assert.Single(started);

        queue.Ended(started[0], answer: null);

        Assert.Equal(2, started.Count);
    }

    [Fact]
    public void Idle_time_runs_from_the_last_real_work()
    {
        queue.Receive(Order(0));
        clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal(TimeSpan.Zero, queue.IdleFor);

        Finish(started[0], seconds: 3600);
        clock.Advance(TimeSpan.FromSeconds(30));
        queue.Receive(Order(0) with { Chunk = new ChunkId(Run, 0, 1, Attempt: -1) });
        Finish(started[1], seconds: 0);

        Assert.Equal(TimeSpan.FromSeconds(30), queue.IdleFor);
    }

    void IWorkerEffects.Start(HeldChunk chunk) => started.Add(chunk);

    void IWorkerEffects.Deliver(HeldChunk chunk) => Assert.NotNull(chunk.Answer);

    void IWorkerEffects.Cancel(HeldChunk chunk) => Assert.True(chunk.IsDropped);

    void IWorkerEffects.Send(string to, Message message) => report = (WorkerReported)message;

    private static SolveChunk Order(long start) =>
        new(new ChunkId(Run, start, 1, 1), "c", "", "", null, "", "model 1", SecondsPerCase: 60);

    private void Finish(HeldChunk chunk, double seconds)
    {
        queue.Ended(chunk, new ChunkFinished(chunk.Order.Chunk, "w", 1, seconds));
        queue.Delivered(chunk);
    }

    private ChunkStatus[] Held()
    {
        queue.Receive(new Heartbeat("c", 1));
        return report!.Held;
    }
}

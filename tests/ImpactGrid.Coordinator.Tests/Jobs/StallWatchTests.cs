using ImpactGrid.Coordinator.Jobs;
using Microsoft.Extensions.Time.Testing;

namespace ImpactGrid.Coordinator.Tests.Jobs;

public sealed class StallWatchTests
{
    [Fact]
    public void A_stall_is_told_once_after_a_minute_of_waiting_and_again_only_after_progress()
    {
        var clock = new FakeTimeProvider();
        var watch = new StallWatch(clock);
        var told = new List<int>();
        for (var second = 1; second <= 600; second++)
        {
            clock.Advance(TimeSpan.FromSeconds(1));
            if (watch.HasJustStalled(stored: second < 400 ? 0 : 1, isWaiting: second > 100))
            {
                told.Add(second);
            }
        }

        Assert.Equal([160, 460], told);
    }
}

using ImpactGrid.Coordinator.Dispatch;
using static System.TimeSpan;

namespace ImpactGrid.Coordinator.Tests.Dispatch;

public sealed class HeartbeatTimerTests
{
    private readonly HeartbeatTimer timer = new(FromSeconds(10), firstBeat: 5000);

    [Theory]
    [InlineData(3, 100)]
    [InlineData(1000, 20)]
    public void A_large_cluster_is_asked_less_often(int workers, int beatsIn100Seconds) =>
        Assert.Equal(
            beatsIn100Seconds,
            Enumerable.Range(0, 1000).Count(tick => timer.Advance(FromMilliseconds(100 * tick), workers))
        );

    [Fact]
    public void An_echo_counts_once_and_one_of_an_earlier_process_never()
    {
        timer.Advance(Zero, workers: 1);

        Assert.Equal(
            [false, true, false],
            [timer.Echoed(17, Zero), timer.Echoed(5001, Zero), timer.Echoed(5001, Zero)]
        );
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(20, true)]
    public void Workers_get_longer_to_answer_after_an_outage(int gapSeconds, bool isOutage)
    {
        foreach (var now in new[] { Zero, FromSeconds(gapSeconds) })
        {
            timer.Advance(now, workers: 1);
            timer.Echoed(timer.Beat, now);
        }

        Assert.Equal(isOutage, timer.IsInGrace(FromSeconds(gapSeconds + 25)));
        Assert.False(timer.IsInGrace(FromSeconds(gapSeconds + 35)));
    }
}

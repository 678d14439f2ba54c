using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Wire;
using Microsoft.Extensions.Time.Testing;

namespace ImpactGrid.Coordinator.Tests.Messaging;

public sealed class UplinkTests
{
    private readonly FakeTimeProvider clock = new();
    private readonly List<byte[]> sent = [];
    private readonly byte[] frame = new byte[8 << 20];

    public UplinkTests() => new Random(1).NextBytes(frame);

    [Fact]
    public async Task Fragments_that_come_shuffled_and_repeated_make_the_frame()
    {
        await Send(brokerLimit: int.MaxValue, bytesPerSecond: 1e6);
        byte[][] arrivals = [.. sent, .. sent.Take(5)];
        new Random(2).Shuffle(arrivals);

        var assembler = new FrameAssembler(clock);
        var frames = arrivals.Select(each => assembler.Add((Fragment)Packet.Decode(each))).OfType<byte[]>();

        Assert.True(frame.AsSpan().SequenceEqual(Assert.Single(frames)));
    }

    [Theory]
    [InlineData(int.MaxValue, 1e9, 4 << 20)]
    [InlineData(100_000, 1e9, 64 << 10)]
    [InlineData(int.MaxValue, 50_000, 64 << 10)]
    [InlineData(int.MaxValue, 10_000, 16 << 10)]
    public async Task Fragments_grow_only_as_far_as_the_broker_and_the_line_allow(int limit, double speed, int largest)
    {
        await Send(limit, speed);

        Assert.InRange(sent.Max(each => each.Length), largest - 256, largest);
    }

    [Fact]
    public void A_fragment_that_lies_outside_its_frame_is_malformed() =>
        Assert.Throws<InvalidDataException>(() =>
            new FrameAssembler(clock).Add(new Fragment(Guid.NewGuid(), 8, 10) { Payload = new byte[3] })
        );

    private async Task Send(int brokerLimit, double bytesPerSecond)
    {
        using var uplink = new Uplink(size => Task.FromResult(size <= brokerLimit), clock);
        Assert.True(await uplink.Send(frame, Carry, TestContext.Current.CancellationToken));

        Task<bool> Carry(byte[] bytes)
        {
            sent.Add(bytes);
            clock.Advance(TimeSpan.FromSeconds(bytes.Length / bytesPerSecond));
            return Task.FromResult(bytes.Length <= brokerLimit);
        }
    }
}

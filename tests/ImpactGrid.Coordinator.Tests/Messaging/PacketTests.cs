using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Wire;

namespace ImpactGrid.Coordinator.Tests.Messaging;

public sealed class PacketTests
{
    private static readonly ChunkFinished Result = new(new ChunkId(Guid.NewGuid(), 1L << 40, 3, 2), "作業者", 3, 0.25)
    {
        Payload = new byte[] { 1, 2, 3, 4, 5 },
    };

    [Fact]
    public void A_message_comes_back_with_its_payload()
    {
        var decoded = Packet.Decode(Packet.Encode(Result));

        Assert.Equal(Result.Payload.ToArray(), decoded.Payload.ToArray());
        Assert.Equal(Result, decoded with { Payload = Result.Payload });
    }

    [Fact]
    public void Any_flipped_bit_or_cut_is_noticed()
    {
        var frame = Packet.Encode(Result);
        for (var bit = 0; bit < frame.Length * 8; bit++)
        {
            var damaged = (byte[])frame.Clone();
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<InvalidDataException>(() => Packet.Decode(damaged));
            Assert.Throws<InvalidDataException>(() => Packet.Decode(frame[..(bit / 8)]));
        }
    }

    [Fact]
    public void An_oversize_message_is_never_sent() =>
        Assert.Throws<InvalidDataException>(() => Packet.Encode(Result with { Payload = new byte[Packet.MaxBytes] }));

    [Theory]
    [InlineData("amqp://u:hunter2@host", "amqp://host:5672/")]
    [InlineData("amqps://u:hunter2@host/a%20b", "amqps://host:5671/a b")]
    [InlineData("amqp://u:hunter2@[::1]:99/%2F", "amqp://[::1]:99/")]
    public void A_broker_is_shown_without_its_login(string url, string shown) =>
        Assert.Equal(shown, new Broker(url).ToString());

    [Theory]
    [InlineData("http://u:hunter2@host")]
    [InlineData("amqp://u:123/hunter2@host")]
    [InlineData("amqp://u:12#hunter2@host")]
    [InlineData("u:hunter2@host")]
    public void A_malformed_broker_is_refused_without_being_repeated(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<FormatException>(() => new Broker(url)).Message);
}

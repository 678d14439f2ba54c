using System.Diagnostics.CodeAnalysis;
using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace ImpactGrid.Messaging.Wire;

/// <summary>A <see cref="Packet"/> on its way through MassTransit.</summary>
internal sealed record Envelope(byte[] Bytes);

/// <summary>
/// Has MassTransit carry frames as they are. Its JSON would turn every result into base64 text and copy that several
/// times.
/// </summary>
internal sealed class PacketSerializer : ISerializerFactory, IMessageSerializer, IMessageDeserializer
{
    private static readonly PacketSerializer Instance = new();

    public ContentType ContentType { get; } = new("application/vnd.impactgrid");

    public static void UseIn(IBusFactoryConfigurator bus)
    {
        bus.ClearSerialization();
        bus.AddSerializer(Instance, isSerializer: true);
        bus.AddDeserializer(Instance, isDefault: true);
    }

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class => new BytesMessageBody((context.Message as Envelope)?.Bytes);

    public MessageBody GetMessageBody(string text) => new Base64MessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(
            receiveContext,
            Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress)
        );

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        new Received(
            new Envelope(body.GetBytes()),
            new RawMessageContext(headers, destinationAddress, RawSerializerOptions.AnyMessageType)
        );

    public void Probe(ProbeContext context) => context.Add("contentType", ContentType.MediaType);

    private sealed class Received(Envelope envelope, MessageContext context)
        : BaseSerializerContext(
            SystemTextJsonMessageSerializer.Instance,
            context,
            [MessageUrn.ForTypeString<Envelope>()]
        )
    {
        public override bool TryGetMessage<T>(out T? message)
            where T : class => (message = envelope as T) is not null;

        public override bool TryGetMessage(Type messageType, [NotNullWhen(true)] out object? message) =>
            (message = messageType == typeof(Envelope) ? envelope : null) is not null;

        public override IMessageSerializer GetMessageSerializer() => Instance;

        public override IMessageSerializer GetMessageSerializer<T>(MessageEnvelope envelope, T message) => Instance;

        public override IMessageSerializer GetMessageSerializer(object message, string[] messageTypes) => Instance;

        public override Dictionary<string, object> ToDictionary<T>(T? message)
            where T : class => [];
    }
}

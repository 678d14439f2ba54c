using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Messaging.Wire;

/// <summary>
/// A message as bytes: a mark with the protocol's number, a checksum, the JSON's length, the JSON, the payload.
/// </summary>
public static class Packet
{
    /// <summary>Room for a chunk's rows and a case's kept files. A broker gets a large message in fragments.</summary>
    public const int MaxBytes = 32 << 20;

    private const int HeaderBytes = 12;

    private static ReadOnlySpan<byte> Mark => "IGM2"u8;

    public static byte[] Encode(Message message)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(message, WireJson.Default.Message);
        var length = HeaderBytes + json.Length + message.Payload.Length;
        var frame = length <= MaxBytes ? GC.AllocateUninitializedArray<byte>(length) : throw TooLarge(length);
        Mark.CopyTo(frame);
        BinaryPrimitives.WriteInt32LittleEndian(frame.AsSpan(8), json.Length);
        json.CopyTo(frame, HeaderBytes);
        message.Payload.CopyTo(frame.AsMemory(HeaderBytes + json.Length));
        BinaryPrimitives.WriteUInt32LittleEndian(frame.AsSpan(4), Checksum(frame.AsSpan(8)));
        return frame;
    }

    /// <exception cref="InvalidDataException">It is not a whole message of this protocol.</exception>
    public static Message Decode(byte[] frame)
    {
        if (frame.Length > MaxBytes)
        {
            throw TooLarge(frame.Length);
        }

        if (frame.Length < HeaderBytes || !frame.AsSpan().StartsWith(Mark))
        {
            throw new InvalidDataException("it is not a message of this version of ImpactGrid");
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(frame.AsSpan(8));
        if (
            BinaryPrimitives.ReadUInt32LittleEndian(frame.AsSpan(4)) != Checksum(frame.AsSpan(8))
            || (uint)length > frame.Length - HeaderBytes
        )
        {
            throw new InvalidDataException("its checksum is wrong");
        }

        try
        {
            var message = JsonSerializer.Deserialize(frame.AsSpan(HeaderBytes, length), WireJson.Default.Message)
                ?? throw new JsonException("It is null.");
            message.Payload = frame.AsMemory(HeaderBytes + length);
            return message;
        }
        catch (Exception fault) when (fault is JsonException or NotSupportedException)
        {
            throw new InvalidDataException($"its content is malformed: {fault.Message}", fault);
        }
    }

    private static InvalidDataException TooLarge(int bytes) =>
        new($"it has {bytes} bytes, and the limit is {MaxBytes}");

    /// <summary>
    /// Left to the JIT, because precompiled code makes a call for each word where the CPU has an instruction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            sum = BitOperations.Crc32C(sum, word);
        }

        foreach (var last in bytes[(bytes.Length & ~7)..])
        {
            sum = BitOperations.Crc32C(sum, last);
        }

        return ~sum;
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata
)]
[JsonSerializable(typeof(Message))]
internal sealed partial class WireJson : JsonSerializerContext;

using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Messaging.Wire;

/// <summary>Puts frames together from fragments that may come out of order, twice, or never. Safe to share.</summary>
internal sealed class FrameAssembler(TimeProvider clock)
{
    /// <summary>By then its sender has given the frame up, and sent the message anew if it still matters.</summary>
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(2);

    private readonly Dictionary<Guid, PartialFrame> frames = [];

    /// <returns>The frame, if this fragment completes it.</returns>
    /// <exception cref="InvalidDataException">The fragment does not lie within a frame of an allowed size.</exception>
    public byte[]? Add(Fragment fragment)
    {
        if (
            fragment.Length > Packet.MaxBytes
            || fragment.Offset < 0
            || (long)fragment.Offset + fragment.Payload.Length > fragment.Length
        )
        {
            throw new InvalidDataException("it is a fragment that does not fit its message");
        }

        lock (frames)
        {
            ForgetAbandoned();
            if (!frames.TryGetValue(fragment.Frame, out var frame))
            {
                frame = frames[fragment.Frame] = new PartialFrame();
            }

            frame.TouchedAt = clock.GetTimestamp();
            if (frame.Parts.TryAdd(fragment.Offset, fragment.Payload))
            {
                frame.Bytes += fragment.Payload.Length;
            }

            if (frame.Bytes < fragment.Length)
            {
                return null;
            }

            frames.Remove(fragment.Frame);
            return frame.Join();
        }
    }

    private void ForgetAbandoned()
    {
        foreach (var (id, frame) in frames)
        {
            if (clock.GetElapsedTime(frame.TouchedAt) > AbandonedAfter)
            {
                frames.Remove(id);
            }
        }
    }

    private sealed class PartialFrame
    {
        /// <summary>By offset.</summary>
        public SortedList<int, ReadOnlyMemory<byte>> Parts { get; } = [];

        public int Bytes { get; set; }

        public long TouchedAt { get; set; }

        /// <summary>Parts that do not belong together fail the frame's checksum.</summary>
        public byte[] Join()
        {
            var whole = GC.AllocateUninitializedArray<byte>(Bytes);
            var at = 0;
            foreach (var part in Parts.Values)
            {
                part.CopyTo(whole.AsMemory(at));
                at += part.Length;
            }

            return whole;
        }
    }
}

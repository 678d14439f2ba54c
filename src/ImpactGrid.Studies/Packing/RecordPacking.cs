using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Packing;

/// <summary>The records of an external solver's cases, with their kept files, as bytes.</summary>
public static class RecordPacking
{
    public static void Write(Stream stream, IEnumerable<CaseRecord> records)
    {
        using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var record in records)
        {
            writer.Write(record.Index);
            writer.Write(record.Attempts);
            writer.Write(record.Duration.Ticks);
            writer.Write(record.Files.Count);
            foreach (var file in record.Files)
            {
                writer.Write(file.Name);
                writer.Write(file.Size);
                writer.Write(file.Content?.Length ?? -1);
                writer.Write(file.Content ?? []);
            }
        }
    }

    /// <exception cref="InvalidDataException">The bytes are not records of these cases.</exception>
    public static List<CaseRecord> Read(ReadOnlySpan<byte> packed, CaseRange cases)
    {
        using var reader = new BinaryReader(new MemoryStream(packed.ToArray()));
        var records = new List<CaseRecord>();
        try
        {
            while (reader.BaseStream.Position < packed.Length)
            {
                var index = reader.ReadInt64();
                var attempts = reader.ReadInt32();
                var duration = TimeSpan.FromTicks(reader.ReadInt64());
                if (!cases.Contains(new CaseRange(index, 1)))
                {
                    throw new IOException("The record is of another case.");
                }

                records.Add(new CaseRecord(index, attempts, duration, ReadFiles(reader)));
            }

            return records;
        }
        catch (Exception fault) when (fault is IOException or ArgumentException or FormatException)
        {
            throw new InvalidDataException("the records of its cases are malformed", fault);
        }
    }

    private static List<KeptFile> ReadFiles(BinaryReader reader)
    {
        var files = new List<KeptFile>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var name = reader.ReadString();
            var size = reader.ReadInt64();
            var length = reader.ReadInt32();
            ArgumentOutOfRangeException.ThrowIfGreaterThan(
                length,
                reader.BaseStream.Length - reader.BaseStream.Position
            );
            files.Add(new KeptFile(name, size, length < 0 ? null : reader.ReadBytes(length)));
        }

        return files;
    }
}

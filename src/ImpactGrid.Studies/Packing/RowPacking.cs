using System.Runtime.InteropServices;
using System.Text;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Packing;

/// <summary>
/// Rows as bytes, one column after another. Numbers keep every bit; a text column lists each distinct text once.
/// </summary>
public static class RowPacking
{
    /// <summary>Equal for two layouts whose packed rows mean the same.</summary>
    public static string Signature(RunLayout layout) =>
        string.Join(
            ',',
            layout
                .StoredNumbers.Concat(layout.StoredTexts)
                .Select(column => column.Name)
                .Concat(layout.Warnings.Select(each => each.Name))
                .Concat(layout.Design.SortsLists ? ["(sorted lists)"] : [])
        );

    /// <summary>Packs the first <paramref name="rows"/> rows.</summary>
    public static ReadOnlyMemory<byte> Pack(RowBatch batch, int rows)
    {
        var texts = new MemoryStream(rows * sizeof(int) * batch.Texts.Length + 1024);
        using var writer = new BinaryWriter(texts, Encoding.UTF8);
        foreach (var column in batch.Texts.Append(batch.Messages))
        {
            Write(writer, column.AsSpan(0, rows));
        }

        // Every byte is written below, so clearing them first would be wasted.
        var columnBytes = rows * sizeof(double);
        var packed = GC.AllocateUninitializedArray<byte>(
            checked(columnBytes * (1 + batch.Numbers.Length) + (int)texts.Length)
        );
        MemoryMarshal.AsBytes(batch.Warnings.AsSpan(0, rows)).CopyTo(packed);
        foreach (var (index, column) in batch.Numbers.Index())
        {
            MemoryMarshal.AsBytes(column.AsSpan(0, rows)).CopyTo(packed.AsSpan(columnBytes * (1 + index)));
        }

        texts.GetBuffer().AsSpan(0, (int)texts.Length).CopyTo(packed.AsSpan(packed.Length - (int)texts.Length));
        return packed;
    }

    /// <exception cref="InvalidDataException">The bytes are not that many rows of this layout.</exception>
    public static RowBatch Unpack(ReadOnlyMemory<byte> packed, RunLayout layout, long start, int rows)
    {
        try
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, packed.Length / sizeof(double));
            var bytes = MemoryMarshal.TryGetArray(packed, out var segment) ? segment : packed.ToArray();
            using var reader = new BinaryReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            var batch = new RowBatch(layout, start, rows);
            reader.ReadExactly(MemoryMarshal.AsBytes(batch.Warnings.AsSpan()));
            foreach (var column in batch.Numbers)
            {
                reader.ReadExactly(MemoryMarshal.AsBytes(column.AsSpan()));
            }

            foreach (var column in batch.Texts.Append(batch.Messages))
            {
                Read(reader, column);
            }

            return reader.BaseStream.Position == bytes.Count ? batch : throw new IOException("Bytes are left over.");
        }
        catch (Exception fault) when (fault is IOException or ArgumentException or FormatException)
        {
            throw new InvalidDataException("its rows do not fit the run's columns", fault);
        }
    }

    private static void Write(BinaryWriter writer, ReadOnlySpan<string?> column)
    {
        // Code 0 is an empty cell. Neighbors mostly hold the very same string, which spares the look-up.
        var known = new OrderedDictionary<string, int>();
        var codes = new int[column.Length];
        for (var row = 0; row < column.Length; row++)
        {
            if (column[row] is not { } text)
            {
                continue;
            }

            if (row > 0 && ReferenceEquals(text, column[row - 1]))
            {
                codes[row] = codes[row - 1];
                continue;
            }

            known.TryAdd(text, 0, out var position);
            codes[row] = position + 1;
        }

        writer.Write(known.Count);
        foreach (var text in known.Keys)
        {
            writer.Write(text);
        }

        // A column with no text at all, as the messages mostly are, needs no codes.
        if (known.Count > 0)
        {
            writer.Write(MemoryMarshal.AsBytes(codes.AsSpan()));
        }
    }

    private static void Read(BinaryReader reader, string?[] column)
    {
        List<string?> texts = [null];
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            texts.Add(reader.ReadString());
        }

        var codes = new int[texts.Count == 1 ? 0 : column.Length];
        reader.ReadExactly(MemoryMarshal.AsBytes(codes.AsSpan()));
        for (var row = 0; row < codes.Length; row++)
        {
            column[row] = texts[codes[row]];
        }
    }
}

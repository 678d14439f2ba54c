using System.Globalization;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Gathers the bytes of rows and passes them on in large pieces.</summary>
internal sealed class Utf8Output(Stream stream, int columns)
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[1 << 16];

    // Most columns of a sweep repeat the row above, and copying digits is ten times faster than finding them.
    private readonly (long Bits, int Length)[] previous = new (long, int)[columns];
    private readonly byte[] previousDigits = new byte[columns * LongestNumber];
    private int used;

    public long Length { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Length += bytes.Length;
        if (used + bytes.Length > buffer.Length)
        {
            Flush();
            stream.Write(bytes);
            return;
        }

        bytes.CopyTo(buffer.AsSpan(used));
        used += bytes.Length;
    }

    /// <summary>With the fewest digits that read back as the same number.</summary>
    public void WriteNumber(SqlValue cell, int column)
    {
        var digits = previousDigits.AsSpan(column * LongestNumber, LongestNumber);
        ref var last = ref previous[column];
        if (cell.Type == SqlType.Integer)
        {
            cell.Integer.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
            Write(digits[..length]);
            last.Length = 0;
            return;
        }

        var value = cell.Real;
        if (last.Length == 0 || last.Bits != BitConverter.DoubleToInt64Bits(value))
        {
            value.TryFormat(digits, out last.Length, provider: CultureInfo.InvariantCulture);
            last.Bits = BitConverter.DoubleToInt64Bits(value);
        }

        Write(digits[..last.Length]);
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }
}

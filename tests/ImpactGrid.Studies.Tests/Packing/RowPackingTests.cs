using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Studies.Tests.Packing;

public sealed class RowPackingTests
{
    private static readonly RunLayout Layout = new(
        [
            new Column("x", "x", "", "", ColumnType.Number, false, true, true),
            new Column("t", "t", "", "", ColumnType.Text, true, false, true),
        ],
        [],
        new DesignRecord("grid", []),
        null
    );

    [Fact]
    public void Every_bit_and_every_text_comes_back_and_bytes_of_another_shape_are_refused()
    {
        var random = new Random(3);
        string?[] texts = [null, "", "a", "礫\n\0'"];
        var batch = new RowBatch(Layout, 10, 200);
        for (var row = 0; row < batch.Count; row++)
        {
            batch.Numbers[0][row] = row % 9 == 0 ? double.NaN : BitConverter.Int64BitsToDouble(random.NextInt64());
            (batch.Texts[0][row], batch.Messages[row], batch.Warnings[row]) = (
                texts[random.Next(4)],
                texts[random.Next(4)],
                random.NextInt64()
            );
        }

        var packed = RowPacking.Pack(batch, 150);
        var back = RowPacking.Unpack(packed, Layout, 10, 150);

        Assert.Equal(
            batch.Numbers[0][..150].Select(BitConverter.DoubleToInt64Bits),
            back.Numbers[0].Select(BitConverter.DoubleToInt64Bits)
        );
        Assert.Equal(batch.Texts[0][..150], back.Texts[0]);
        Assert.Equal(batch.Messages[..150], back.Messages);
        Assert.Equal(batch.Warnings[..150], back.Warnings);
        Assert.All([-1, 0, 149, 151, int.MaxValue], rows =>
            Assert.Throws<InvalidDataException>(() => RowPacking.Unpack(packed, Layout, 10, rows))
        );
    }
}

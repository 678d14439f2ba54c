using System.Text;
using System.Text.Json;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Tests.Exports;

public sealed class RowFormatTests : IDisposable
{
    private const string Oddities =
        "SELECT NULL a, '' a, -1.5 \"=b\", '-1.5' c, 9007199254740993 d, -1e999 e, x'00ff' f, 'say \"x\"; y' g";

    private readonly SampleStore sample = new();

    public void Dispose() => sample.Dispose();

    [Fact]
    public void Csv_tells_null_from_empty_and_numbers_from_text() =>
        Assert.Equal(
            "a,a_2,'=b,c,d,e,f,g\n,\"\",-1.5,'-1.5,9007199254740993,-Infinity,00FF,\"say \"\"x\"\"; y\"\n",
            Print(Oddities, CsvFormat.Write)
        );

    [Fact]
    public void A_lone_null_is_not_a_blank_line() => Assert.Equal("a\n\"\"\n", Print("SELECT NULL a", CsvFormat.Write));

    [Fact]
    public void Json_is_an_array_of_objects_with_every_column() =>
        Assert.Equal(
            """[{"a":null,"a_2":"","=b":-1.5,"c":"-1.5","d":9007199254740993,"e":-9e999,"""
                + """
                "f":"00FF","g":"say \"x\"; y"}]
                """,
            Print(Oddities, Json).Replace("\n", "", StringComparison.Ordinal)
        );

    [Fact]
    public void No_rows_is_an_empty_array() => Assert.Equal("[]\n", Print("SELECT 1 WHERE 0", Json));

    [Fact]
    public void Broken_text_and_values_longer_than_the_buffer_still_make_json()
    {
        var row = JsonElement.Parse(Print("SELECT CAST(x'41ff0042' AS TEXT) a, printf('%.*c', 100000, 'x') b", Json))[
            0
        ];

        Assert.Equal("A\ufffd\0B", row.GetProperty("a").GetString());
        Assert.Equal(new string('x', 100_000), row.GetProperty("b").GetString());
    }

    [Fact]
    public void A_column_of_mixed_types_never_repeats_the_wrong_digits() =>
        Assert.Equal(
            "column1\n0.25\n7\n0.25\n0.25\n0.5\n",
            Print("VALUES (0.25), (7), (0.25), (0.25), (0.5)", CsvFormat.Write)
        );

    [Fact]
    public void A_table_rounds_fractions_but_not_whole_numbers() =>
        Assert.EndsWith(
            "0.3333333  123456789012  Infinity",
            Print("SELECT 1.0 / 3 a, 123456789012 b, 1e999 c", TableFormat.Write).TrimEnd()
        );

    private static void Json(ReadOnlyQuery rows, Stream stream) => new JsonRows(rows, stream).WriteArray();

    private string Print(string sql, Action<ReadOnlyQuery, Stream> write)
    {
        using var rows = ReadOnlyQuery.Start(sample.Store, sql, TimeSpan.MaxValue, CancellationToken.None);
        using var stream = new MemoryStream();
        write(rows, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Studies;
using Parquet.Serialization;

namespace ImpactGrid.Reporting.Tests.Exports;

public sealed class RunExportTests : IDisposable
{
    private readonly SampleStore sample = new();

    public static TheoryData<string> Formats => [.. ExportFormat.All.Select(format => format.Name)];

    public void Dispose() => sample.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Any_number_reads_back_to_the_bit(string format)
    {
        var random = new Random(7);
        var numbers = Enumerable
            .Range(0, 1000)
            .Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)))
            .Where(double.IsFinite)
            .Concat([0.1 + 0.2, double.Epsilon, double.MaxValue, -1e15, 1e21])
            .ToList();
        var run = sample.Store.Solve(SampleStore.Sweep("noise", $"{{from: 1, to: {numbers.Count}, step: 1}}"));
        var update = $"UPDATE impactgrid_rows_{run.Number} SET y = $1 WHERE case_index = $2";
        sample.Store.Database.Write(() =>
        {
            foreach (var (index, number) in numbers.Index())
            {
                sample.Store.Database.Execute(update, number, index);
            }
        });

        Assert.Equal(numbers, await ReadY(Export("noise", format, null, "y").File));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_condition_that_nothing_meets_gives_a_readable_file_with_no_rows(string format) =>
        Assert.Empty(await ReadY(Export("1", format, "y > 2", "y").File));

    [Fact]
    public async Task Parquet_keeps_every_row_across_row_groups()
    {
        sample.Store.Solve(SampleStore.Sweep("long", "{from: 1, to: 100005, step: 1}"));

        Assert.Equal(
            Enumerable.Range(1, 100_005).Select(x => Math.Sin(x)),
            await ReadY(Export("long", "parquet", null, "y").File)
        );
    }

    // JSON Lines reads the view row by row, and shares no code with the blocks that Parquet is written from.
    [Theory]
    [InlineData("mixed", null, "case_index")]
    [InlineData("mixed", "case_index % 7 < 5 AND status = 'ok'", "case_index")]
    [InlineData("mixed", null, "utilization")]
    [InlineData("wide", null, "case_index")]
    public async Task Parquet_holds_what_the_view_shows(string study, string? where, string sortedBy)
    {
        var labels = Enumerable.Range(0, study == "wide" ? 1100 : 2).ToList();
        var rows = Enumerable
            .Range(0, study == "wide" ? 3 : 4200)
            .Select(row =>
                $"{row % 13 - 1},{row % 3},"
                + string.Join(',', labels.Select(label => (row + label) % 4 == 0 ? "" : $"砂{row}-{label}"))
            )
            .Prepend($"span_m,velocity_m_s,{string.Join(',', labels.Select(label => $"note{label}"))}");
        sample.Scratch.Write("cases.csv", string.Join('\n', rows));
        var path = sample.Scratch.Write(
            $"{study}.yaml",
            """
            solver: pipe-beam
            parameters: {pipe: 500x9, grade: STK490, impactor_diameter: 1 m}
            design: {method: table, cases: cases.csv}
            """
        );
        var run = sample.Store.Solve(StudyReader.Read(path, SolverCatalog.BuiltIn));
        byte[] Written(string format)
        {
            using var stream = new MemoryStream();
            var cases = new CaseSelection(sample.Store, run, where, []);
            ExportFormat.OfFile(format).Write(cases, new CaseOrder(sortedBy), () => stream, default);
            return stream.ToArray();
        }

        var parquet = await ParquetSerializer.DeserializeUntypedAsync(
            new MemoryStream(Written(".parquet")),
            cancellationToken: TestContext.Current.CancellationToken
        );
        var lines = System.Text.Encoding.UTF8.GetString(Written(".jsonl")).TrimEnd().Split('\n');

        Assert.True(run.Failed > 0);
        Assert.Equal(lines.Length, parquet.Data.Count);
        foreach (var (line, row) in lines.Zip(parquet.Data))
        {
            foreach (var shown in JsonElement.Parse(line).EnumerateObject())
            {
                var value = row.GetValueOrDefault(shown.Name);
                var same = value switch
                {
                    null => shown.Value.ValueKind == JsonValueKind.Null,
                    double number => number == shown.Value.GetDouble(),
                    long whole => whole == shown.Value.GetInt64(),
                    _ => value.ToString() == shown.Value.GetString(),
                };
                Assert.True(same, shown.Name);
            }
        }
    }

    [Fact]
    public void Csv_has_a_byte_order_mark_and_guards_only_text()
    {
        sample.AddLabeled("@note", "=1+1", "+1", "-1", "\tx", "'x", "砂防");

        Assert.Equal(
            "\ufeffx1,'@note\n-1,'=1+1\n-2,'+1\n-3,'-1\n-4,\"'\tx\"\n-5,''x\n-6,砂防\n",
            System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(Export("labeled", "csv", null, "x1,@note").File))
        );
    }

    [Fact]
    public void A_workbook_holds_text_like_a_formula_as_plain_text()
    {
        sample.AddLabeled("note", "=1+1");

        var cell = CellsOf(Export("labeled", "xlsx", null, "note").File)[1];

        Assert.Equal(("inlineStr", "=1+1"), (cell.Attribute("t")?.Value, cell.Value));
    }

    [Fact]
    public void An_unfinished_run_is_called_partial()
    {
        sample.AddUnfinished();

        var export = Export("halted", "jsonl");

        Assert.Equal(4, File.ReadLines(export.File).Count());
        Assert.Contains("partial: 4 of 10", export.Notice);
        Assert.True((bool)export.ToJson()["partial"]!);
        Assert.Null(Export("1", "jsonl").Notice);
    }

    [Fact]
    public void Too_many_rows_for_a_sheet_are_refused_unless_a_condition_thins_them()
    {
        var (sheet, run) = (new ExcelFormat(maxRows: 4), sample.Store.Runs.Named("1"));
        long Write(string? where) =>
            sheet.Write(
                new CaseSelection(sample.Store, run, where, []),
                new CaseOrder(),
                () => new MemoryStream(),
                default
            );

        Assert.Contains(".parquet", Assert.Throws<BadInputException>(() => Write(null)).Message);
        Assert.Equal(4, Write("x1 > -2"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_export_that_fails_midway_leaves_the_old_file_and_no_other(string format)
    {
        var path = sample.Scratch.Write($"out/cases.{format}", "old");

        Assert.Throws<BadInputException>(() => Export("1", format, "json(iif(case_index < 3, '1', '{'))"));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(sample.Scratch.PathOf("out")));
    }

    [Fact]
    public void An_unknown_ending_is_refused_with_the_known_ones() =>
        Assert.Contains(
            ".csv, .jsonl, .parquet, .xlsx",
            Assert.Throws<BadInputException>(() => Export("1", "xls")).Message
        );

    private static List<XElement> CellsOf(string workbook)
    {
        using var archive = ZipFile.OpenRead(workbook);
        return
        [
            .. XDocument
                .Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open())
                .Descendants()
                .Where(node => node.Name.LocalName == "c"),
        ];
    }

    private static async Task<List<double>> ReadY(string path) =>
        Path.GetExtension(path) switch
        {
            ".csv" =>
            [
                .. File.ReadLines(path).Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            ],
            ".jsonl" => [.. File.ReadLines(path).Select(line => JsonElement.Parse(line).GetProperty("y").GetDouble())],
            ".xlsx" =>
            [
                .. CellsOf(path).Skip(1).Select(cell => double.Parse(cell.Value, CultureInfo.InvariantCulture)),
            ],
            _ =>
            [
                .. (
                    await ParquetSerializer.DeserializeUntypedAsync(new MemoryStream(File.ReadAllBytes(path)))
                ).Data.Select(row => (double)row["y"]),
            ],
        };

    private RunExport Export(string run, string format, string? where = null, params string[] columns) =>
        RunExport.Write(
            sample.Path,
            run,
            sample.Scratch.PathOf($"out/cases.{format}"),
            where,
            columns,
            CancellationToken.None
        );
}

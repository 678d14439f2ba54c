using System.IO.Compression;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace ImpactGrid.EndToEnd.Tests.Reading;

/// <summary>The files in <c>tests/databases</c> were written by released versions. They are never made again.</summary>
public sealed class ReleasedDatabaseTests : IDisposable
{
    private readonly Site site = new();

    public static TheoryData<string> Databases =>
        [.. Directory.GetFiles(Repository.PathOf("tests", "databases")).Select(path => Path.GetFileName(path))];

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(Databases))]
    public void Every_run_keeps_its_cells_and_can_be_resumed_analyzed_and_reported(string name)
    {
        Unpack(name);
        var before = Select("SELECT number, status, planned FROM impactgrid_runs")
            .Select(run =>
                (
                    Number: $"{run["number"]}",
                    Status: run["status"],
                    Planned: (long)run["planned"],
                    Rows: Select($"SELECT * FROM run_{run["number"]} ORDER BY case_index")
                )
            )
            .ToList();

        Assert.Contains(before, run => run.Status is "unfinished");
        Assert.Contains(before, run => run.Rows.Exists(row => row["status"] is "failed"));
        foreach (var run in before)
        {
            if (run.Status is "unfinished")
            {
                site.Run("resume", run.Number).Succeeded();
            }

            var after = site.Run("query", $"SELECT * FROM run_{run.Number} ORDER BY case_index", "--format", "json")
                .Json.EnumerateArray()
                .ToList();
            Assert.Equal(run.Planned, after.Count);
            Assert.All(run.Rows.Zip(after), row =>
                Assert.All(row.First, cell => AssertSame(cell.Value, row.Second.GetProperty(cell.Key)))
            );
            Assert.Equal(run.Planned, site.Run("analyze", run.Number, "--json").Json.GetProperty("cases").GetInt64());
            site.Run("report", run.Number, "--out", "report.html").Succeeded();
        }
    }

    /// <summary>The database holds each study twice: once complete, and after it once not begun.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void A_study_whose_solver_has_risen_finishes_as_it_began_and_then_runs_anew(int unfinished)
    {
        Unpack(Path.Combine("unfinished", "0.1.0.db.gz"));
        var run = Select($"SELECT file_name, study_text FROM impactgrid_runs WHERE number = {unfinished}").Single();
        var study = (string)run["file_name"];
        File.WriteAllText(site.Scratch.PathOf(study), (string)run["study_text"]);

        site.Run("run", study);
        var released = Select($"SELECT * FROM run_{unfinished - 1} ORDER BY case_index");
        var finished = Select($"SELECT * FROM run_{unfinished} ORDER BY case_index");
        Assert.Equal(
            released.Select(row => string.Join(',', row.Keys)),
            finished.Select(row => string.Join(',', row.Keys))
        );
        foreach (
            var (before, now) in released.SelectMany(row => row.Values).Zip(finished.SelectMany(row => row.Values))
        )
        {
            if (before is double number)
            {
                // On another processor an arch's capacity can differ in its fifth digit.
                Assert.Equal(number, (double)now, 1e-4 * number + 1e-9);
            }
            else
            {
                Assert.Equal(before, now);
            }
        }

        site.Run("run", study);
        var columns = Select("SELECT * FROM run_7")[0].Keys.ToList();
        Assert.Equal(released[0].Keys, columns.Take(released[0].Count));
        Assert.Contains("wall_loss_mm", columns);
    }

    private static void AssertSame(object expected, JsonElement actual) =>
        Assert.Equal(
            expected,
            expected switch
            {
                long => actual.GetInt64(),
                double => actual.GetDouble(),
                _ => actual.GetString() ?? (object)DBNull.Value,
            }
        );

    private void Unpack(string name)
    {
        using var packed = new GZipStream(
            File.OpenRead(Repository.PathOf("tests", "databases", name)),
            CompressionMode.Decompress
        );
        using var file = File.Create(site.Database);
        packed.CopyTo(file);
    }

    /// <summary>Through plain SQLite, which migrates nothing.</summary>
    private List<Dictionary<string, object>> Select(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={site.Database};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        using var reader = command.ExecuteReader();
        var rows = new List<Dictionary<string, object>>();
        while (reader.Read())
        {
            rows.Add(Enumerable.Range(0, reader.FieldCount).ToDictionary(reader.GetName, reader.GetValue));
        }

        return rows;
    }
}

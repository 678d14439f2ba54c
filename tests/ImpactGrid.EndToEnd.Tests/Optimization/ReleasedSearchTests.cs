using System.IO.Compression;
using System.Text.Json;
using ImpactGrid.Storage;

namespace ImpactGrid.EndToEnd.Tests.Optimization;

/// <summary>
/// Version 0.1.0 wrote the database. Run 1 is complete. Run 2 was killed in its third generation, which lacks cases 649
/// to 672, so a design at each end of that gap has only one of its two scenarios.
/// </summary>
public sealed class ReleasedSearchTests : IDisposable
{
    private const string Stored = "SELECT * FROM run_2 WHERE case_index < 649 OR case_index BETWEEN 673 AND 684";

    private readonly Site site = new();

    public ReleasedSearchTests()
    {
        var path = Repository.PathOf("tests", "databases", "unfinished", "0.1.0-search.db.gz");
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var file = File.Create(site.Database);
        packed.CopyTo(file);
    }

    [Fact]
    public void An_unfinished_search_finishes_with_its_rows_kept_and_a_finished_one_reads_as_it_did()
    {
        var before = site.Run("query", Stored, "--format", "json").Json;

        site.Run("resume", "2").Succeeded();

        Assert.Equal(661, before.GetArrayLength());
        Assert.Equal(before.GetRawText(), site.Run("query", Stored, "--format", "json").Json.GetRawText());
        Assert.Equal(3000, Count("SELECT DISTINCT design, span_mm, pipe, rise_ratio FROM run_2"));
        Assert.Equal(3000, Count("SELECT DISTINCT span_mm, pipe, rise_ratio FROM run_2"));
        Assert.Equal(2, Count("SELECT 1 FROM run_2 GROUP BY span_mm HAVING count(*) = 3000"));

        // What version 0.1.0 answers for run 1, and for run 2 when it is not interrupted.
        Assert.Equal(["355.6x9.0 at 0.1", "267.4x9.0 at 0.1"], OptimaOf("1"));
        Assert.Equal(["318.5x9.0 at 0.1", "267.4x9.0 at 0.1"], OptimaOf("2"));
    }

    public void Dispose() => site.Dispose();

    private long Count(string rows) =>
        site.Read((ResultStore store) => store.Database.Scalar<long>($"SELECT count(*) FROM ({rows})"));

    private IEnumerable<string> OptimaOf(string run) =>
        site.Run("analyze", run, "--json")
            .Json.GetProperty("best")
            .EnumerateArray()
            .Select((JsonElement row) => $"{row.GetProperty("pipe")} at {row.GetProperty("rise_ratio")}");
}

using System.Net;
using System.Text.Json;

namespace ImpactGrid.EndToEnd.Tests.Reading;

/// <summary><c>query</c>, <c>export</c> and <c>serve</c> as real processes.</summary>
public sealed class StoredResultCommandTests : IDisposable
{
    private const string Endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";

    private readonly SampleStore sample = new();

    private string Folder => sample.Scratch.Folder;

    public void Dispose() => sample.Dispose();

    [Fact]
    public void Query_prints_rows_on_stdout_and_that_they_are_partial_on_stderr()
    {
        sample.AddUnfinished();

        var outcome = Tool.Run(Folder, "query", "SELECT y FROM halted", "--json", "--timeout", "5min");

        Assert.Equal(
            Enumerable.Range(1, 4).Select(x => Math.Sin(x)),
            outcome.Json.EnumerateArray().Select(row => row.GetProperty("y").GetDouble())
        );
        Assert.Contains("partial", outcome.Error);
    }

    [Theory]
    [InlineData("SELECT z FROM run_1", "30", 2, "x1, x2, x3, y")]
    [InlineData($"{Endless} SELECT count(*) FROM n", "0.1", 1, "--timeout 1")]
    public void Query_tells_bad_input_from_a_time_limit(string sql, string limit, int exitCode, string advice)
    {
        var outcome = Tool.Run(Folder, "query", sql, "--timeout", limit);

        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(advice, outcome.Error);
    }

    [Fact]
    public void Query_ends_quietly_when_its_reader_has_enough()
    {
        using var shell = Tool.StartProgram(
            "sh",
            Folder,
            new Dictionary<string, string>(),
            "-c",
            "dotnet \"$0\" query \"$1\" --format csv --timeout 1h | head -2",
            Tool.Assembly,
            $"{Endless} SELECT i FROM n"
        );

        Assert.Equal(new Tool.Outcome(0, "i\n1\n", ""), shell.Wait());
    }

    [Fact]
    public void An_interrupted_export_leaves_the_old_file_and_no_other()
    {
        var path = sample.Scratch.Write("out/cases.csv", "old");
        var stallsAtTheLastCase = $"CASE WHEN case_index < 4 THEN 1 ELSE ({Endless} SELECT count(*) FROM n) END";
        using var export = Tool.Start(Folder, "export", "1", "--out", path, "--where", stallsAtTheLastCase);
        Tool.Until(() => Directory.GetFiles(sample.Scratch.PathOf("out")).Length == 2, "the export has begun");

        export.Signal("TERM");

        Assert.Equal(1, export.Wait().ExitCode);
        Assert.Equal([path], Directory.GetFiles(sample.Scratch.PathOf("out")));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public async Task Serve_takes_its_token_from_a_file_never_prints_it_and_stops_cleanly()
    {
        const string Secret = "a-token-for-these-tests";
        using var server = Tool.Start(
            Folder,
            "serve",
            "--urls",
            "http://localhost:0",
            "--token-file",
            sample.Scratch.Write("token", $"{Secret}\n"),
            "--json"
        );
        Tool.Until(() => server.Output.Length > 0 || server.HasExited, "it listens");
        var runs = $"{JsonElement.Parse(server.Output).GetProperty("urls")[0]}/api/runs";
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await client.GetAsync(runs, TestContext.Current.CancellationToken)).StatusCode
        );
        client.DefaultRequestHeaders.Authorization = new("Bearer", Secret);
        Assert.Contains("small-sweep", await client.GetStringAsync(runs, TestContext.Current.CancellationToken));

        server.Signal("TERM");
        var outcome = server.Wait().Succeeded();
        Assert.DoesNotContain(Secret, outcome.Output + outcome.Error);
    }
}

using System.Net;
using System.Text.Json;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Storage.Services;
using static System.Net.HttpStatusCode;

namespace ImpactGrid.Web.Tests;

public sealed class ApiTests
{
    private const string Endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i %2B 1 FROM n)";

    [Fact]
    public async Task Runs_workers_and_schedules_are_as_the_store_has_them()
    {
        await using var served = await Served.Start();
        using var working = served.Sample.Store.OpenLedger(served.Sample.AddUnfinished());
        served.Sample.Store.Workers.Update([new LiveWorker("node-1", 8, 2, ["arch 1"])], []);
        served.Sample.Store.Schedules.Save(
            new ScheduleState("night", "night.yaml", null, DateTimeOffset.UnixEpoch, null)
        );

        Assert.Equal(
            ["complete 5", "running 4"],
            (await served.Json("/api/runs"))
                .EnumerateArray()
                .Select(run => $"{run.GetProperty("state")} {run.GetProperty("stored")}")
        );
        Assert.Equal(8, (await served.Json("/api/workers"))[0].GetProperty("threads").GetInt32());
        Assert.Equal(
            DateTimeOffset.UnixEpoch,
            (await served.Json("/api/schedules"))[0].GetProperty("next_due").GetDateTimeOffset()
        );
        Assert.Equal(8, (await served.Json("/api/runs/small-sweep")).GetProperty("columns").GetArrayLength());
        Assert.Equal(
            Math.Sin(2),
            (await served.Json("/api/runs/1/analysis"))
                .GetProperty("outputs")
                .GetProperty("y")
                .GetProperty("max")
                .GetDouble()
        );
        Assert.True((await served.Json("/api/runs/2/cases")).GetProperty("partial").GetBoolean());
    }

    [Fact]
    public async Task Cases_are_filtered_sorted_and_paged()
    {
        await using var served = await Served.Start();

        var page = await served.Json(
            "/api/runs/1/cases?where=x1 < 2&columns=case_index,x1&sort=y&order=desc&offset=1&limit=2"
        );

        Assert.Equal(
            """{"run":1,"partial":false,"total":4,"offset":1,"columns":["case_index","x1"],"""
                + "\"rows\":"
                + """[{"case_index":2,"x1":0},{"case_index":1,"x1":-1}],"truncated":false}""",
            JsonSerializer.Serialize(page)
        );
        Assert.Equal(Math.Sin(1), (await served.Json("/api/runs/1/cases/3")).GetProperty("y").GetDouble());
    }

    [Fact]
    public async Task A_query_says_when_rows_were_left_out()
    {
        await using var served = await Served.Start();

        var cut = await served.Json($"/api/query?sql={Endless} SELECT i FROM n");
        var exact = await served.Json("/api/query?limit=5&sql=SELECT * FROM run_1");

        Assert.Equal(
            (10_000, true),
            (cut.GetProperty("rows").GetArrayLength(), cut.GetProperty("truncated").GetBoolean())
        );
        Assert.Equal(
            (5, false),
            (exact.GetProperty("rows").GetArrayLength(), exact.GetProperty("truncated").GetBoolean())
        );
    }

    [Theory]
    [InlineData("/api/runs/9", NotFound, "no run 9")]
    [InlineData("/api/runs/1/cases/5", NotFound, "no case")]
    [InlineData("/api/nothing", NotFound, "nothing at this address")]
    [InlineData("/api/runs/1/cases?were=y > 0", BadRequest, "Did you mean where?")]
    [InlineData("/api/runs/1/cases?sort=y; DROP VIEW run_1", BadRequest, "no column")]
    [InlineData("/api/runs/1/cases?limit=-1", BadRequest, "whole number")]
    [InlineData("/api/runs/1/cases.csv?where=stauts = 1", BadRequest, "Did you mean status?")]
    [InlineData("/api/query?sql=DROP VIEW run_1", BadRequest, "read-only")]
    [InlineData($"/api/query?sql={Endless} SELECT count(*) FROM n", GatewayTimeout, "--timeout")]
    public async Task A_bad_request_gets_its_status_and_a_sentence(string path, HttpStatusCode status, string sentence)
    {
        await using var served = await Served.Start(settings =>
            status == GatewayTimeout ? settings with { QueryLimit = TimeSpan.FromMilliseconds(20) } : settings
        );

        var error = (await served.Json(path, status)).GetProperty("error").GetString();

        Assert.Contains(sentence, error);
        Assert.DoesNotContain(served.Sample.Path, error);
    }

    [Fact]
    public async Task Nothing_but_a_query_can_be_posted()
    {
        await using var served = await Served.Start();

        Assert.Equal(MethodNotAllowed, (await served.Send(HttpMethod.Delete, "/api/runs/1")).StatusCode);
        Assert.Equal(
            OK,
            (await served.Send(HttpMethod.Post, "/api/query", new StringContent("""{"sql": "SELECT 1"}"""))).StatusCode
        );
        Assert.Equal(
            BadRequest,
            (await served.Send(HttpMethod.Post, "/api/query", new StringContent("SELECT 1"))).StatusCode
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    [InlineData("parquet")]
    public async Task A_download_is_the_export_and_names_a_partial_run(string format)
    {
        await using var served = await Served.Start();
        served.Sample.AddUnfinished();
        var file = RunExport
            .Write(
                served.Sample.Path,
                "2",
                served.Sample.Scratch.PathOf($"a.{format}"),
                "x1 > 1",
                [],
                CancellationToken.None
            )
            .File;

        var download = await served.Get($"/api/runs/2/cases.{format}?where=x1 > 1");

        Assert.Equal($"halted-run2-partial.{format}", download.Content.Headers.ContentDisposition?.FileName);
        Assert.Equal(
            File.ReadAllBytes(file),
            await download.Content.ReadAsByteArrayAsync(TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task A_download_that_fails_midway_does_not_pass_for_whole()
    {
        await using var served = await Served.Start();

        await Assert.ThrowsAsync<HttpRequestException>(() =>
            served.Get($"/api/query?format=csv&sql={Endless} SELECT json(iif(i < 50000, i, '{{')) FROM n")
        );
    }

    [Fact]
    public async Task Endless_queries_hold_up_neither_a_run_nor_its_progress_and_end_with_their_clients()
    {
        await using var served = await Served.Start(settings => settings with { QueryLimit = TimeSpan.MaxValue });
        using var leave = new CancellationTokenSource();
        var slow = Enumerable
            .Range(0, 19)
            .Select(_ => served.Client.GetAsync($"/api/query?sql={Endless} SELECT count(*) FROM n, run_1", leave.Token))
            .ToList();

        // Two run and sixteen wait, so the refusal of the last shows that all are in.
        Assert.Equal(ServiceUnavailable, (await await Task.WhenAny(slow)).StatusCode);
        served.Sample.Store.Solve(SampleStore.Sweep("meanwhile", "[1, 2]"));
        Assert.Equal("complete", (await served.Json("/api/runs/meanwhile")).GetProperty("state").GetString());

        await leave.CancelAsync();
        Tool.Until(() => served.Get("/api/query?sql=SELECT 1").Result.StatusCode == OK, "queries run again");
    }

    [Fact]
    public async Task Health_follows_the_service()
    {
        string? problem = null;
        await using var served = await Served.Start(settings =>
            settings with
            {
                Health = () => Task.FromResult<string?>(problem),
            }
        );

        await served.Text("/health");
        problem = "not consuming";

        Assert.Contains(problem, await served.Text("/health", ServiceUnavailable));
    }
}

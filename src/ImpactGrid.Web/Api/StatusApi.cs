using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Analysis;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Storage.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ImpactGrid.Web.Api;

/// <summary>The API's answers about runs, workers and schedules.</summary>
internal sealed class StatusApi(ReadLimiters limiters)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/runs", Answer((_, store) => store.Runs.All().ConvertAll(store.ProgressOf)));
        routes.MapGet("/api/runs/{run}", Answer((request, store) => Details(store, request.Run(store))));
        routes.MapGet("/api/workers", Answer((_, store) => store.Workers.Live()));
        routes.MapGet("/api/schedules", Answer((_, store) => store.Schedules.All()));
        routes.MapGet("/api/runs/{run}/analysis", async context =>
            await Replies.Text(
                context,
                await limiters.Reports.Read(context, store =>
                    AnalysisJson.Of(Analyzer.Analyze(store, context.Request.Run(store), context.RequestAborted))
                ),
                Replies.JsonType
            )
        );
    }

    private static JsonObject Details(ResultStore store, StoredRun run)
    {
        var details = JsonSerializer.SerializeToNode(store.ProgressOf(run), Replies.JsonNames)!.AsObject();
        details["view"] = run.View;
        details["study_view"] = RunViews.StudyView(run.Study);
        details["warnings"] = JsonSerializer.SerializeToNode(run.Tally.Warnings);
        details["columns"] = JsonSerializer.SerializeToNode(
            CaseSelection
                .ColumnsOf(run)
                .Select(column => new
                {
                    column.Name,
                    NameInWords = Wording.Words(column.Field),
                    column.Unit,
                    column.Description,
                    Type = column.Type.ToString().ToLowerInvariant(),
                    Input = column.IsInput,
                    Output = column.IsOutput,
                    column.Varies,
                    Rank = run.Layout.RankOf(column),
                    Factor = run.Layout.Design.Factors.Any(factor =>
                        factor.Column == column.Name || factor.With?.Contains(column.Name) == true
                    ),
                    Value = column.FixedText
                        ?? (object?)(column.FixedNumber is { } number && double.IsFinite(number) ? number : null),
                }),
            Replies.JsonNames
        );
        return details;
    }

    private RequestDelegate Answer(Func<HttpRequest, ResultStore, object> read) =>
        async context =>
            await Replies.Json(context, await limiters.Status.Read(context, store => read(context.Request, store)));
}

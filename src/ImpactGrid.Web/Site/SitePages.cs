using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ImpactGrid.Web.Site;

/// <summary>The addresses that people open.</summary>
internal sealed class SitePages(Lanes lanes)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", context => Replies.Page(context, PageLayout.Runs()));
        routes.MapGet("/sql", context => Replies.Page(context, PageLayout.Sql()));
        routes.MapGet("/runs/{run}", context =>
            SendReport(context, (store, run) =>
                RunReport.Of(store, run, PageLayout.Around(run, "report"), context.RequestAborted)
            )
        );
        routes.MapGet("/runs/{run}/cases", async context =>
            await Replies.Page(
                context,
                await lanes.Status.Read(context, store => PageLayout.Cases(context.Request.Run(store)))
            )
        );
        routes.MapGet("/runs/{run}/cases/{index}", context =>
            SendReport(context, (store, run) =>
                CaseSheet.Of(
                    store,
                    run,
                    context.Request.Case(store, run),
                    PageLayout.Around(run, null),
                    context.RequestAborted
                )
            )
        );
        routes.MapGet("/assets/{name}", context => Asset.Send(context, (string)context.Request.RouteValues["name"]!));
        routes.MapGet("/favicon.ico", context => Asset.Send(context, "icon.svg"));
    }

    private async Task SendReport(HttpContext context, Func<ResultStore, StoredRun, string> write)
    {
        var page = await lanes.Reports.Read(context, store => write(store, context.Request.Run(store)));
        context.Response.Headers.ContentSecurityPolicy = Gate.ReportPolicy;
        await Replies.Page(context, page);
    }
}

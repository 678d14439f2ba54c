using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ImpactGrid.Web.Site;

/// <summary>The addresses that people open.</summary>
internal sealed class SitePages(ReadLimiters limiters)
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
        routes.MapGet("/runs/{run}/cases", context => SendPage(context, PageLayout.Cases));
        routes.MapGet("/runs/{run}/plots", context => SendPage(context, PageLayout.Plots));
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

    private async Task SendPage(HttpContext context, Func<StoredRun, string> write)
    {
        var page = await limiters.Status.Read(context, store => write(context.Request.Run(store)));
        await Replies.Page(context, page);
    }

    private async Task SendReport(HttpContext context, Func<ResultStore, StoredRun, string> write)
    {
        var page = await limiters.Reports.Read(context, store => write(store, context.Request.Run(store)));
        context.Response.Headers.ContentSecurityPolicy = Gate.ReportPolicy;
        await Replies.Page(context, page);
    }
}

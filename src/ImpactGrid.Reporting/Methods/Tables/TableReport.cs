using ImpactGrid.Reporting.Methods.Tables;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Designs;

[assembly: MethodPart("table", typeof(TableReport))]

namespace ImpactGrid.Reporting.Methods.Tables;

internal sealed class TableReport : MethodReport
{
    public override IPlots? Plots(ReportData data) => data.Subjects.Length == 0 ? null : new TablePlots(data);
}

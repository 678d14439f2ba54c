using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>A calculation sheet below its heading, on a page of its own or in a report.</summary>
internal static class SheetBody
{
    private const int LongestValue = 2000;

    public static Html Of(Sheet sheet)
    {
        var steps = sheet.Working.Steps.Select(step =>
            new[]
            {
                step.Symbol,
                Digits.Significant(step.Value, 6),
                Wording.Unit(step.Unit.Symbol),
                step.Description,
                step.Source,
            }
        );
        var compared = sheet.Outputs.Any(output => output.Remark.Length > 0);
        Html[] parts =
        [
            Blocks.Facts(
                "facts",
                sheet.Labels.Select(label => (label.Name, (string?)Wording.Shortened(label.Value, LongestValue)))
            ),
            .. sheet.Notices.Select(notice => Blocks.Paragraph("notice", notice)),
            Blocks.Paragraph(
                "problem",
                sheet.Failure is { } failure ? $"This case could not be solved: {failure}" : null
            ),
            sheet.Verdict is var (condition, holds)
                ? Blocks.Paragraph(
                    holds ? "problem" : "passes",
                    holds
                        ? $"Failure: {condition} in this case."
                        : $"No failure: {condition} does not hold in this case."
                )
                : Html.Empty,
            .. sheet.Warnings.Select(warning =>
                Blocks.Paragraph("notice", $"Warning {warning.Name}: {warning.Description}")
            ),
            Table("Inputs", ["input", "value", "unit", "meaning", "origin"], sheet.Inputs.Select(Row)),
            Blocks.Titled(
                "Formulas",
                new HtmlTable(
                    ["name", "formula", "with this case's values", "result"],
                    sheet.Formulas.Select(each => new[] { each.Name, each.Text, each.WithValues, each.Result })
                ).ToHtml()
            ),
            Table("Working", ["symbol", "value", "unit", "meaning", "from"], steps),
            Blocks.List("notes", sheet.Working.Notes),
            Table(
                "Results",
                ["output", compared ? "stored" : "value", "unit", "meaning", "worked out now"],
                sheet.Outputs.Select(Row)
            ),
            Blocks.Titled("Curves", Chart.Gallery(sheet.Working.Curves.SelectMany(CurvePlots.Of))),
        ];
        return Html.Of($"{parts}");
    }

    private static string[] Row(SheetValue value) =>
        [
            value.Name,
            Wording.Shortened(value.Value, LongestValue),
            Wording.Unit(value.Unit),
            value.Description,
            value.Remark,
        ];

    private static Html Table(string title, string[] headings, IEnumerable<string[]> rows) =>
        Blocks.Titled(title, new HtmlTable(headings, rows) { Style = "values" }.ToHtml());
}

using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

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
        var arch = sheet.Working.Curves.Find(curve => curve.Name == Curve.Arch);
        var curves = sheet.Working.Curves.Where(curve => curve != arch);
        Html[] parts =
        [
            SheetVerdict.Of(sheet),
            .. sheet.Notices.Select(notice => Blocks.Paragraph("notice", notice)),
            .. sheet.Warnings.Select(warning =>
                Blocks.Paragraph("notice", $"Warning, {Wording.Words(warning.Name)}: {warning.Description}.")
            ),
            Blocks.Facts("facts leading", Facts(sheet)),
            sheet.Working.Drawing is { } drawing ? StructureDrawing.Figure(drawing) : Html.Empty,
            arch is null ? Html.Empty : Chart.Gallery([ArchDrawing.Of(arch)]),
            Evidence(sheet.Evidence),
            Table("Inputs", ["input", "value", "unit", "meaning", "origin"], sheet.Inputs.Select(Row)),
            Blocks.Titled(
                "Formulas",
                new HtmlTable(
                    ["name", "formula", "with this case's values", "result"],
                    sheet.Formulas.Select(each =>
                        new[] { Wording.Words(each.Name), each.Text, each.WithValues, each.Result }
                    )
                ).ToHtml()
            ),
            Table("Working", ["symbol", "value", "unit", "meaning", "from"], steps),
            Blocks.List("notes", sheet.Working.Notes),
            Table(
                "Results",
                ["output", compared ? "stored" : "value", "unit", "meaning", "worked out now"],
                sheet.Outputs.Select(Row)
            ),
            Blocks.Titled("Range of the results over all scenarios", sheet.Scenarios?.Ranges ?? Html.Empty),
            Blocks.Titled("Curves", Chart.Gallery(curves.SelectMany(CurvePlots.Of))),
            Blocks.Titled("The structure in time", StructureDrawing.Sequence(sheet.Working.Instants)),
        ];
        return Html.Of($"{parts}");
    }

    /// <summary>The case's labels, and its leading results.</summary>
    private static IEnumerable<(string Name, string? Value)> Facts(Sheet sheet)
    {
        var leading = sheet.Leading.SelectMany(name => sheet.Outputs.Where(output => output.Name == name));
        return sheet
            .Labels.Select(label => (label.Name, (string?)Wording.Shortened(label.Value, LongestValue)))
            .Concat(
                leading.Select(output =>
                    (Wording.Words(output.Name), (string?)Wording.Amount(output.Value, output.Unit))
                )
            );
    }

    private static Html Evidence(MethodEvidence? evidence) =>
        evidence is null
            ? Html.Empty
            : Blocks.Facts(
                "record evidence",
                [
                    ("Checked against", $"{evidence.Checked.TrimEnd('.')}."),
                    ("Not checked against", $"{evidence.NotChecked}."),
                ]
            );

    private static string[] Row(SheetValue value) =>
        [
            Wording.Words(value.Name),
            Wording.Shortened(value.Value, LongestValue),
            Wording.Unit(value.Unit),
            value.Description,
            value.Remark,
        ];

    private static Html Table(string title, string[] headings, IEnumerable<string[]> rows) =>
        Blocks.Titled(title, new HtmlTable(headings, rows) { Style = "values" }.ToHtml());
}

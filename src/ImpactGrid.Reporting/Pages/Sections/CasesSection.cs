using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>The table of cases: all of a small run, and a stated choice of a large one.</summary>
internal static class CasesSection
{
    /// <summary>What fits across an upright sheet of paper.</summary>
    private const int UprightColumns = 9;

    /// <summary>What fits across a sheet on its side. More columns go into further tables.</summary>
    private const int MostColumns = 24;

    /// <summary>So few cases would leave a sheet on its side nearly empty, so their tables stay upright.</summary>
    private const int FewCases = 10;

    private const int LongestCell = 200;

    public static Html Of(ReportData data)
    {
        var layout = data.Run.Layout;
        var (indices, choice) = Choose(data);
        var rows = data.Read(indices);
        var chosen = layout
            .Design.Factors.SelectMany(factor => (factor.With ?? []).Prepend(factor.Column))
            .Select(name => layout.Find(name)!);
        var columns = layout
            .Columns.Where(column => data.Chosen is null && !column.IsInput && !column.IsOutput)
            .Union(chosen)
            .Union(data.Subjects.Select(subject => subject.Column))
            .Union(layout.Columns.Where(column => column.IsOutput && column.Varies))
            .ToArray();
        var shading = rows.Exists(row => row.Meets(layout.Failure) == true)
            ? $" Shaded red: {layout.Failure!.Text}."
            : "";
        var marks = rows.Exists(row => row.Warnings.Count > 0)
            ? " An amber edge marks a warning, which the last column names."
            : "";
        var tables = columns.Length / (rows.Count <= FewCases ? UprightColumns : MostColumns) + 1;
        var parts = columns.Chunk(columns.Length / tables + 1);
        return rows.Count == 0
            ? Html.Empty
            : Blocks.Section(
                "cases",
                "Cases",
                [
                    Blocks.Paragraph("quiet", choice + shading + marks),
                    .. parts.DefaultIfEmpty([]).Select(part => Table(data, rows, part)),
                ]
            );
    }

    private static (IEnumerable<long> Indices, string Choice) Choose(ReportData data)
    {
        var run = data.Run;
        if (run.Stored <= CasePicker.MostListed)
        {
            return (data.Picker.Listed.Order(), run.Stored == 1 ? "The only case." : $"All {run.Stored} cases.");
        }

        var all = $"For all of them: impactgrid export {run.Number} --out cases.csv";
        if (data.Chosen is { } chosen)
        {
            var listed = chosen.Indices.Take(CasePicker.MostListed).ToList();
            return (listed, $"{listed.Count} of {run.Stored:N0} cases: {chosen.Description}. {all}.");
        }

        string?[] kinds =
        [
            data.Severity.Order is { } order && data.Picker.Worst.Any()
                ? $"the top {data.Picker.Worst.Count()} ({order})"
                : null,
            data.Subjects.Length > 0
                ? $"the lowest and highest of "
                    + $"{Figures.List(data.Subjects.Select(subject => Wording.Words(subject.Name)))}"
                : null,
            run.Failed > 0 ? "the first that were not solved" : null,
            "a random draw",
        ];
        return (
            data.Picker.Listed,
            $"{CasePicker.MostListed} of {run.Stored:N0} cases: "
                + $"{string.Join("; then ", kinds.OfType<string>())}. {all}."
        );
    }

    private static Html Table(ReportData data, List<WholeRow> rows, Column[] columns)
    {
        string[] Cells(WholeRow row) =>
            [
                $"{row.CaseIndex}",
                .. columns.Select(column => Show(row[column.Name], column)),
                Wording.Shortened(Remark(row), LongestCell),
            ];
        return new HtmlTable(["case", .. columns.Select(column => column.Heading()), "warnings"], rows.Select(Cells))
        {
            Style = columns.Length > UprightColumns ? "cases broad" : "cases",
            Link = (row, column) => column == 0 ? data.SheetAddress(rows[row].CaseIndex) : null,
            RowStyle = row => StyleOf(rows[row], data.Run.Layout),
        }.ToHtml();
    }

    private static string Remark(WholeRow row)
    {
        if (row.IsSkipped)
        {
            return "skipped";
        }

        return row.Message is { } message
            ? $"unsolved: {message.Split('\n')[0]}"
            : Wording.Words(string.Join(", ", row.Warnings));
    }

    private static string StyleOf(WholeRow row, RunLayout layout)
    {
        if (row.Message is not null)
        {
            return "unsolved";
        }

        var fails = row.Meets(layout.Failure) == true ? "fails" : "";
        var warned = row.Warnings.Count > 0 ? "warned" : "";
        return $"{fails} {warned}".Trim();
    }

    private static string Show(ColumnValue cell, Column column)
    {
        if (cell.Text is { } text)
        {
            return Wording.Shortened(text, LongestCell);
        }

        if (double.IsNaN(cell.Number))
        {
            return "";
        }

        var isLabel = !column.IsInput && !column.IsOutput;
        return isLabel ? $"{cell}" : Figures.Number(cell.Number, column.IsInput ? 6 : 4);
    }
}

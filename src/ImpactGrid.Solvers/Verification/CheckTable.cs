using System.Globalization;
using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.Solvers.Verification;

/// <summary>The checks of some solvers, as <c>verify</c> shows them.</summary>
public sealed class CheckTable(IEnumerable<Solver> solvers)
{
    private const string Ok = "ok";
    private const string Known = "known mismatch";
    private const string Shown = "shown";
    private const string Failed = "failed";

    private static readonly string[] Header =
    [
        "Source",
        "Quantity",
        "Unit",
        "Paper",
        "Measured",
        "Ours",
        "Difference",
        "Tolerance",
        "Status",
    ];

    /// <summary>For a solver that is set beside other models, and has a closed form to compare with.</summary>
    private static readonly string[] ComparisonHeader = [.. Header[..3], "Reference", "Closed form", .. Header[5..]];

    private readonly List<(string Solver, List<PaperCheck> Checks)> groups =
    [
        .. solvers
            .Select(solver => (solver.Name, Checks: solver.Verify().ToList()))
            .Where(group => group.Checks.Count > 0),
    ];

    public int Count => groups.Sum(group => group.Checks.Count);

    /// <summary>Out of tolerance, with no known reason.</summary>
    public int Failures => CountOf(Failed);

    private string Summary =>
        $"{Count} checks: {CountOf(Ok)} within tolerance, {CountOf(Known)} known mismatches, "
        + $"{CountOf(Shown)} only shown, {Failures} failed.";

    public string ToText() =>
        Render(solver => [solver], (header, rows) => AlignedText.Lines("<<<>>>>><", [header, .. rows]), "  ");

    public string ToMarkdown() =>
        Render(
            solver => [$"### {solver}", ""],
            (header, rows) => [Row(header), "|---|---|---|--:|--:|--:|--:|--:|---|", .. rows.Select(Row)],
            "- "
        );

    public JsonObject ToJson() =>
        new()
        {
            ["ok"] = CountOf(Ok),
            ["known_mismatches"] = CountOf(Known),
            ["shown"] = CountOf(Shown),
            ["failed"] = Failures,
            ["checks"] = new JsonArray([
                .. groups.SelectMany(
                    group => group.Checks,
                    (group, check) =>
                        new JsonObject
                        {
                            ["solver"] = group.Solver,
                            ["source"] = check.Source,
                            ["quantity"] = check.Quantity,
                            ["unit"] = check.Unit,
                            ["paper"] = CaseJson.Number(check.Paper),
                            ["measured"] = CaseJson.Number(check.Measured),
                            ["ours"] = CaseJson.Number(check.Ours),
                            ["difference"] = CaseJson.Number(check.Difference),
                            ["tolerance"] = CaseJson.Number(check.Tolerance),
                            ["status"] = StatusOf(check).Replace(' ', '_'),
                            ["reason"] = StatusOf(check) == Known ? check.KnownMismatch!.Reason : null,
                            ["closed_form"] = CaseJson.Number(check.ClosedForm),
                        }
                ),
            ]),
        };

    private static string StatusOf(PaperCheck check) =>
        check switch
        {
            { Tolerance: PaperCheck.NotJudged } when double.IsFinite(check.Ours) => Shown,
            { Agrees: true } => Ok,
            { DiffersAsKnown: true } => Known,
            _ => Failed,
        };

    private static string ToleranceOf(PaperCheck check)
    {
        if (check.Tolerance is PaperCheck.NotJudged)
        {
            return "";
        }

        return check.Paper == 0 || check.Tolerance < 1e-4
            ? Digits.Significant(check.Tolerance, 2)
            : $"{Digits.Significant(check.Tolerance * 100, 2)}%";
    }

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(EscapeMarkdown))} |";

    private static string EscapeMarkdown(string cell) =>
        cell.Replace("|", "\\|", StringComparison.Ordinal).Replace("*", "·", StringComparison.Ordinal);

    /// <summary>Rounded far above the last digits, which differ between processors.</summary>
    private static string[] Cells(PaperCheck check, List<string> reasons) =>
        [
            check.Source,
            check.Quantity,
            check.Unit,
            Digits.Significant(check.Paper, 5),
            (check.ClosedForm ?? check.Measured) is { } beside ? Digits.Significant(beside, 5) : "",
            Digits.Significant(check.Ours, 5),
            check.Paper == 0 ? Signed(check.Difference) : $"{Signed(check.Difference * 100)}%",
            ToleranceOf(check),
            StatusOf(check) switch
            {
                Known => $"{Known} ({reasons.IndexOf(check.KnownMismatch!.Reason) + 1})",
                Failed => "FAILED",
                var status => status,
            },
        ];

    private static string Signed(double value) => value.ToString("+0.00;-0.00;0.00", CultureInfo.InvariantCulture);

    private int CountOf(string status) => groups.Sum(group => group.Checks.Count(check => StatusOf(check) == status));

    private string Render(
        Func<string, string[]> title,
        Func<string[], IEnumerable<string[]>, IEnumerable<string>> table,
        string bullet
    )
    {
        List<string> lines = [];
        foreach (var (solver, checks) in groups)
        {
            var reasons = checks
                .Where(check => StatusOf(check) == Known)
                .Select(check => check.KnownMismatch!.Reason)
                .Distinct()
                .ToList();
            var header = checks.Exists(check => check.ClosedForm is not null) ? ComparisonHeader : Header;
            lines.AddRange([.. title(solver), .. table(header, checks.Select(check => Cells(check, reasons))), ""]);
            if (reasons.Count > 0)
            {
                lines.AddRange([.. reasons.Select((reason, index) => $"{bullet}({index + 1}) {reason}"), ""]);
            }
        }

        return string.Join('\n', [.. lines, Summary]);
    }
}

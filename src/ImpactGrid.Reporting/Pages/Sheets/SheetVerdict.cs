using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>The opening of a sheet: whether the structure holds, by what margin, and what governs.</summary>
internal static class SheetVerdict
{
    public static Html Of(Sheet sheet)
    {
        if (sheet.UnsolvedReason is { } reason)
        {
            return Blocks.Paragraph("problem", $"This case could not be solved: {reason}");
        }

        var (collapse, utilization) = (sheet.Working.Collapse, sheet.Utilization);
        if (collapse is null && utilization is null && sheet.FailureTest is null && sheet.BrokenConstraints.Count == 0)
        {
            return Html.Empty;
        }

        var fails =
            collapse is not null
            || utilization > 1
            || sheet.FailureTest is { IsMet: true }
            || sheet.BrokenConstraints.Count > 0;
        var headline = Blocks.Paragraph("headline", fails ? "Does not hold" : "Holds");
        var reasons = Html.Of($"{Reasons(sheet).Select(sentence => Blocks.Paragraph("reason", sentence))}");
        return Html.Of($"<div class=\"verdict {(fails ? "fails" : "holds")}\">{headline}{reasons}</div>\n");
    }

    private static IEnumerable<string> Reasons(Sheet sheet)
    {
        if (sheet.Working.Collapse is { } collapse)
        {
            yield return $"It collapses: {collapse}.";
        }
        else if (sheet.Utilization is { } utilization)
        {
            var governing = sheet.Working.Governing is { } what ? $" It is governed by {what}." : "";
            yield return $"{Margin(utilization)}{governing}";
        }

        if (sheet.FailureTest is var (condition, isMet))
        {
            yield return isMet
                ? $"Failure: {condition} in this case."
                : $"No failure: {condition} does not hold in this case.";
        }

        foreach (var constraint in sheet.BrokenConstraints)
        {
            yield return $"This design is not feasible: the case breaks {constraint}.";
        }
    }

    private static string Margin(double utilization)
    {
        // Near the limit, three digits would round the utilization to 1 and hide which side of it the case is on.
        var excess = Math.Abs(utilization - 1);
        var digits = excess is > 0 and < 0.005 ? Math.Min(12, 2 - (int)Math.Floor(Math.Log10(excess))) : 3;
        var side = utilization > 1 ? "over" : "under";
        return $"The utilization is {Figures.Number(utilization, digits)}, "
            + $"which is {Figures.Number(100 * excess, excess < 1 ? 2 : 3)}% {side} its limit of 1.";
    }
}

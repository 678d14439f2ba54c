using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>The opening of a sheet: whether the structure holds, by what margin, and what governs.</summary>
internal static class SheetVerdict
{
    private const string NoLimit =
        "The solver gives this case no utilization, and no failure condition was tested on it.";

    public static Html Of(Sheet sheet)
    {
        if (sheet.UnsolvedReason is { } reason)
        {
            return Blocks.Paragraph("problem", $"This case could not be solved: {reason}");
        }

        var sentences = Reasons(sheet).ToList();
        if (sentences.Count == 0)
        {
            return sheet.Evidence is null ? Html.Empty : Box("open", "No verdict", [NoLimit]);
        }

        var fails =
            sheet.Working.Collapse is not null
            || sheet.Utilization > 1
            || sheet.FailureTest is { IsMet: true }
            || sheet.BrokenConstraints.Count > 0;
        var holds = sheet.Warnings.Count > 0 ? "Holds, but see the warnings" : "Holds";
        return fails ? Box("fails", "Does not hold", sentences) : Box("holds", holds, sentences);
    }

    private static Html Box(string style, string headline, List<string> reasons)
    {
        var paragraphs = reasons.Select(reason => Blocks.Paragraph("reason", reason));
        return Html.Of($"<div class=\"verdict {style}\">{Blocks.Paragraph("headline", headline)}{paragraphs}</div>\n");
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
        else if (sheet.Working.Reserve is { } reserve)
        {
            yield return $"It stands: {reserve}.";
        }

        if (sheet.FailureTest is var (condition, isMet, overLimit))
        {
            var isSaid = sheet.Utilization is { } said && Share(said - 1) == Share(overLimit);
            var margin =
                double.IsFinite(overLimit) && overLimit != 0 && !isSaid
                    ? $" The value that decides it is {Share(overLimit)} its limit."
                    : "";
            yield return isMet
                ? $"Failure: {condition} in this case.{margin}"
                : $"No failure: the condition {condition} is not met.{margin}";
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
        return $"The utilization is {Figures.Number(utilization, digits)}, "
            + $"which is {Share(utilization - 1)} its limit of 1.";
    }

    /// <summary>Such as "17% under".</summary>
    private static string Share(double over) =>
        $"{Figures.Number(100 * Math.Abs(over), Math.Abs(over) < 1 ? 2 : 3)}% {(over > 0 ? "over" : "under")}";
}

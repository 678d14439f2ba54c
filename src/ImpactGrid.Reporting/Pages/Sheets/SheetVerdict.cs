using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>The opening of a sheet: whether the structure holds, by what margin, and what governs.</summary>
internal static class SheetVerdict
{
    private const string NoLimit =
        "The solver gives this case no utilization, and no failure condition was tested on it.";

    /// <summary>In lower case, each is also a class of the style sheet.</summary>
    private enum Outcome
    {
        Holds,
        Fails,
        Open,
    }

    public static Html Of(Sheet sheet)
    {
        if (sheet.UnsolvedReason is { } reason)
        {
            return Blocks.Paragraph("problem", $"This case could not be solved: {reason}");
        }

        var (outcome, headline, reasons) = Judge(sheet);
        if (outcome == Outcome.Open && sheet is { Evidence: null, GoalTest: null })
        {
            return Html.Empty;
        }

        var style = $"{outcome}".ToLowerInvariant();
        var paragraphs = reasons.Select(each => Blocks.Paragraph("reason", each));
        return Html.Of($"<div class=\"verdict {style}\">{Blocks.Paragraph("headline", headline)}{paragraphs}</div>\n");
    }

    /// <summary>For a terminal; null where nothing was tested.</summary>
    public static string? TextOf(Sheet sheet) =>
        sheet.UnsolvedReason is null && Judge(sheet) is (not Outcome.Open, var headline, var reasons)
            ? string.Join('\n', reasons.Prepend($"{headline}.").Select(TextTable.Printable))
            : null;

    private static (Outcome Outcome, string Headline, List<string> Reasons) Judge(Sheet sheet)
    {
        // What fails the case comes first, since the solver's own margin may look comfortable.
        var tests = Tests(sheet).OrderByDescending(test => test.Fails).ToList();
        List<string> reasons = [.. tests.Select(test => test.Sentence), .. Reservations(sheet)];
        if (tests.Exists(test => test.Fails))
        {
            return (Outcome.Fails, "Does not hold", reasons);
        }

        if (sheet.Scenarios is { FailSomewhere: true })
        {
            return (Outcome.Fails, "Holds in this case, but the design does not", reasons);
        }

        return tests.Count == 0
            ? (Outcome.Open, "No verdict", [NoLimit, .. reasons])
            : (Outcome.Holds, sheet.Warnings.Count > 0 ? "Holds, but see the warnings" : "Holds", reasons);
    }

    private static IEnumerable<(bool Fails, string Sentence)> Tests(Sheet sheet)
    {
        if (sheet.Working.Collapse is { } collapse)
        {
            yield return (true, $"It collapses: {collapse}.");
        }
        else if (sheet.Utilization is { } utilization)
        {
            var governing = sheet.Working.Governing is { } what ? $" It is governed by {what}." : "";
            yield return (utilization > 1, $"{Margin(utilization)}{governing}");
        }
        else if (sheet.Working.Reserve is { } reserve)
        {
            yield return (false, $"It stands: {reserve}.");
        }

        if (sheet.FailureTest is { } failure)
        {
            var outcome = failure.IsMet
                ? $"Failure: {failure.Condition} in this case."
                : $"No failure: the condition {failure.Condition} is not met.";
            yield return (failure.IsMet, $"{outcome}{Margin(sheet, failure)}");
        }

        foreach (var constraint in sheet.GoalTest?.Constraints ?? [])
        {
            var verb = constraint.IsMet ? "meets" : "breaks";
            yield return (
                !constraint.IsMet,
                $"It {verb} the study's constraint {constraint.Condition}.{Margin(sheet, constraint)}"
            );
        }

        foreach (var warning in sheet.GoalTest?.AvoidedWarnings ?? [])
        {
            yield return (true, $"It has a warning that the study avoids: {Wording.Words(warning)}.");
        }
    }

    /// <summary>What this one case does not show.</summary>
    private static IEnumerable<string> Reservations(Sheet sheet)
    {
        if (sheet.GoalTest is { Untested: [_, ..] untested })
        {
            yield return $"This case alone does not decide {Figures.List(untested)}.";
        }

        if (sheet.Scenarios is { } scenarios)
        {
            yield return scenarios.Sentence;
        }
    }

    private static string Margin(Sheet sheet, ConditionTest test)
    {
        var isSaid = sheet.Utilization is { } utilization && Share(utilization - 1) == Share(test.OverLimit);
        return double.IsFinite(test.OverLimit) && test.OverLimit != 0 && !isSaid
            ? $" The value that decides it is {Share(test.OverLimit)} its limit."
            : "";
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

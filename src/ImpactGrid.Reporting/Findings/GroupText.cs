using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Storage.Runs;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>The groups of a sample with <c>for_each</c>, in words and as a table.</summary>
internal static class GroupText
{
    /// <summary>More groups than this are summed up, and not given a sentence each.</summary>
    public const int MostNamed = 6;

    /// <summary>Such as "pipe 406.4x12.7, velocity 6 m/s".</summary>
    public static string Name(GroupAnalysis group, StoredRun run) =>
        string.Join(
            ", ",
            group.For.Select(value =>
            {
                var column = run.Layout.Find(value.Column)!;
                return $"{column.Field} {value.Text ?? column.Amount(value.Number, 6)}";
            })
        );

    public static string Heading(GroupAnalysis group, StoredRun run) =>
        $"For {Name(group, run)}: {Count(group.Cases.Stored, "case")}, {group.Cases.Unsolved:N0} unsolved";

    /// <summary>What drives the leading output in each group, or in the first and the last of many.</summary>
    public static IEnumerable<string> Drivers(RunAnalysis analysis)
    {
        var groups = analysis.Groups.Count <= MostNamed ? analysis.Groups : [analysis.Groups[0], analysis.Groups[^1]];
        return groups.SelectMany(group =>
            For(group, analysis.Run, FindingText.Driven(Leading(group, analysis), analysis.Run))
        );
    }

    /// <summary>A group with only the output that leads in the whole run.</summary>
    public static GroupAnalysis Leading(GroupAnalysis group, RunAnalysis analysis)
    {
        var lead = FindingText.ByInterest(analysis, analysis.Run.Layout).FirstOrDefault(output => !output.Constant);
        return group with { Outputs = [.. group.Outputs.Where(output => output.Column == lead?.Column)] };
    }

    /// <summary>What all groups share is said once.</summary>
    /// <param name="leadingOnly">Whether to keep to the output that the finding speaks of.</param>
    public static IEnumerable<string> Cautions(RunAnalysis analysis, bool leadingOnly = false)
    {
        var cautions = analysis
            .Groups.SelectMany(
                group => Caveats.OfEffects(leadingOnly ? Leading(group, analysis) : group, analysis.Run),
                (group, sentence) => (Group: group, Sentence: sentence)
            )
            .ToLookup(each => each.Sentence, each => each.Group);
        var shared = cautions.Where(groups => groups.Count() == analysis.Groups.Count).ToList();
        var own = cautions
            .Except(shared)
            .SelectMany(groups => groups.SelectMany(group => For(group, analysis.Run, [groups.Key])))
            .ToList();
        string[] rest =
            own.Count > MostNamed ? [$"Other groups have {Count(own.Count - MostNamed, "more such note")}."] : [];
        return [.. shared.Select(groups => $"In each group, {Continued(groups.Key)}"), .. own.Take(MostNamed), .. rest];
    }

    public static IEnumerable<string> Failure(RunAnalysis analysis)
    {
        var method = MethodReport.Of(analysis.Run);
        IEnumerable<string> Sentences(GroupAnalysis group) =>
            For(group, analysis.Run, method.FailureSentences(group.Failure!, group.Cases));
        var groups = analysis.Groups.Where(group => group.Failure is not null).ToList();
        if (groups.Count <= MostNamed)
        {
            return groups.SelectMany(Sentences);
        }

        var byRisk = groups.OrderBy(group => Risk(group.Failure!)).ToList();
        return
        [
            $"Of {groups.Count:N0} groups, these two fail least and most often. "
                + $"`impactgrid analyze {analysis.Run.Number}` lists them all.",
            .. Sentences(byRisk[0]),
            .. Sentences(byRisk[^1]),
        ];
    }

    public static string[] FailureHeadings(RunAnalysis analysis)
    {
        if (analysis.Groups.FirstOrDefault(group => group.Failure is not null) is not { } first)
        {
            return [];
        }

        string[] figures = first.Failure!.IsProbability
            ? ["probability of failure", TextParts.Interval, "reliability index"]
            : ["share of cases that fail"];
        return [.. first.For.Select(value => analysis.Run.Layout.Find(value.Column)!.Title()), .. figures, "cases", ""];
    }

    public static IEnumerable<string[]> FailureRows(RunAnalysis analysis) =>
        analysis.Groups.Where(group => group.Failure is not null).Select(FailureRow);

    private static string[] FailureRow(GroupAnalysis group)
    {
        var failure = group.Failure!;
        string[] figures = failure.IsProbability
            ?
            [
                .. TextParts.WithInterval(failure.Probability, value => Number(value, 3)),
                double.IsNaN(failure.Beta.Value) ? "-" : $"{failure.Beta.Value:F2}",
            ]
            : [Percent(failure.Share)];
        return
        [
            .. group.For.Select(value => value.Text ?? Number(value.Number, 6)),
            .. figures,
            $"{group.Cases.Stored:N0}",
            Remark(failure),
        ];
    }

    private static string Remark(FailureEstimate failure) =>
        failure switch
        {
            { Trusted: false } => "cannot be trusted",
            { Undecided: > 0 } => $"{failure.Undecided:N0} undecided",
            { IsProbability: true, Failures: 0 } => "no failure seen",
            { IsProbability: true, Converged: false } => "rough",
            _ => "",
        };

    /// <summary>The upper limit orders groups in which no failure was seen, too.</summary>
    private static double Risk(FailureEstimate failure) =>
        failure.IsProbability ? failure.Probability.High : failure.Bounds.High;

    private static IEnumerable<string> For(GroupAnalysis group, StoredRun run, IEnumerable<string> sentences) =>
        sentences.Select(sentence => $"For {Name(group, run)}: {Continued(sentence)}");

    /// <summary>
    /// Only a capital that starts an ordinary word is lowered, since a name such as R keeps its case.
    /// </summary>
    private static string Continued(string sentence) =>
        sentence is [var first, >= 'a' and <= 'z', ..] ? char.ToLowerInvariant(first) + sentence[1..] : sentence;
}

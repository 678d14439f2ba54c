using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>
/// An analysis in a few sentences. Outputs with the same drivers share one, and the output that decides failure leads.
/// </summary>
internal static class FindingText
{
    private const int MostSentences = 4;

    public static IEnumerable<string> Of(RunAnalysis analysis) =>
        [
            .. Caveats.Partial(analysis.Run),
            .. analysis.Groups.Count > 0 ? GroupText.Drivers(analysis) : Effects(analysis),
            .. Caveats.OfFinding(analysis),
            .. Failure(analysis),
        ];

    /// <summary>The sentences about the failure condition. They go last on a terminal, and first on a page.</summary>
    public static IEnumerable<string> Failure(RunAnalysis analysis) =>
        [
            .. analysis.Failure is { } failure
                ? MethodReport.Of(analysis.Run).FailureSentences(failure, analysis.Cases)
                : GroupText.Failure(analysis),
            .. Pooling(analysis),
        ];

    /// <summary>A sentence for each set of outputs with the same drivers, the most wanted first.</summary>
    public static IEnumerable<string> Driven(CaseAnalysis analysis, StoredRun run)
    {
        var method = MethodReport.Of(run);
        return ByInterest(analysis, run.Layout)
            .Select(output => (output.Column, Drivers: method.DriversOf(output)!))
            .Where(each => each.Drivers is not null)
            .GroupBy(each => string.Join(' ', each.Drivers.Inputs.Select(input => input.Input)))
            .OrderBy(alike => alike.Key.Length == 0)
            .Select(alike => Sentence([.. alike.Select(each => each.Column.Field)], alike.First().Drivers, run.Layout));
    }

    /// <summary>
    /// The outputs that are neither inputs nor diagnostics, in the order in which a reader wants them.
    /// </summary>
    public static IEnumerable<OutputAnalysis> ByInterest(CaseAnalysis analysis, RunLayout layout) =>
        analysis
            .Outputs.Where(output => !output.Column.IsInput && !layout.IsDiagnostic(output.Column))
            .OrderBy(output => output.Column.Name != layout.Failure?.Column)
            .ThenBy(output => layout.RankOf(output.Column));

    /// <summary>
    /// A list is often meant as alternatives, and then a probability over all of them belongs to none.
    /// </summary>
    private static IEnumerable<string> Pooling(RunAnalysis analysis)
    {
        var failure = analysis.Failure ?? analysis.Groups.Select(group => group.Failure).FirstOrDefault();
        var lists = analysis
            .Run.Layout.Design.Factors.Where(factor => factor is { ForEach: false, Levels: > 1 })
            .ToList();
        if (failure is { IsProbability: true } && lists.Count > 0)
        {
            var subject = analysis.Groups.Count > 0 ? "Each probability" : "This probability";
            var pooled = List(lists.Select(list => $"the {list.Levels:N0} values of {list.Name}"));
            yield return $"{subject} pools {pooled}, drawn at random. "
                + "For a probability for each value, name its parameter in the design's for_each.";
        }
    }

    private static List<string> Effects(RunAnalysis analysis)
    {
        List<string> sentences = [.. Driven(analysis, analysis.Run).Take(MostSentences)];
        if (sentences.Count == 0 && analysis.Cases.Solved > 1 && analysis.Outputs.All(output => output.Constant))
        {
            sentences.Add("No output changes from case to case beyond rounding, so no input can be ranked.");
        }
        else if (sentences.Count > 0 && analysis.RowsSkimmed is { } rows)
        {
            sentences.Add(
                $"These effects are estimated from {rows:N0} of the cases; "
                    + $"`impactgrid analyze {analysis.Run.Number}` says more."
            );
        }

        return sentences;
    }

    private static string Sentence(string[] outputs, Drivers drivers, RunLayout layout)
    {
        if (drivers.Inputs.Count == 0)
        {
            return $"These cases show no single input that clearly drives {List(outputs)}.";
        }

        var inputs = drivers.Inputs.Select(
            (each, at) => $"{Label(each.Input, layout)} ({each.Size}{(at == 0 ? $" {drivers.Measure}" : "")})"
        );
        var verb = outputs.Length == 2 ? "is" : "are";
        var likewise = outputs.Length == 1 ? "" : $"; so {verb} {List(outputs.Skip(1))}";
        return $"{outputs[0]} is driven by {List(inputs)}{likewise}.";
    }

    /// <summary>The effect of inputs that step together belongs to all of them.</summary>
    private static string Label(string input, RunLayout layout) =>
        string.Join(
            " with ",
            [
                input,
                .. (layout.Design.Factors.First(factor => factor.Name == input).With ?? []).Select(column =>
                    layout.Find(column)!.Field
                ),
            ]
        );
}

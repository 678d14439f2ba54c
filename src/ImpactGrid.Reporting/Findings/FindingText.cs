using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>
/// An analysis in a few sentences. Outputs with the same drivers share one, and the output that decides failure leads.
/// </summary>
internal static class FindingText
{
    private const int MostSentences = 4;

    /// <param name="rowsRead">How many cases the effects come from, where that is not all.</param>
    public static IEnumerable<string> Of(RunAnalysis analysis, long? rowsRead = null)
    {
        if (analysis.Optima is { } optima)
        {
            return OptimaFinding.Of(optima);
        }

        var (run, layout) = (analysis.Run, analysis.Run.Layout);
        var driven = ByInterest(analysis)
            .Select(output => (output.Column, Drivers: Drivers.Of(output)!))
            .Where(each => each.Drivers is not null)
            .GroupBy(each => string.Join(' ', each.Drivers.Inputs.Select(input => input.Input)))
            .OrderBy(group => group.Key.Length == 0)
            .Select(group => Sentence([.. group.Select(each => each.Column.Field)], group.First().Drivers, layout))
            .ToList();
        string?[] limits =
        [
            driven.Count == 0 && run.Stored - run.Failed > 1 && analysis.Outputs.All(output => output.Constant)
                ? "No output changes from case to case beyond rounding, so no input can be ranked."
                : null,
            driven.Count > 0 && rowsRead is not null
                ? $"These effects are estimated from {rowsRead:N0} of the cases; `impactgrid analyze {run.Number}` says more."
                : null,
        ];
        return new[] { Caveats.Partial(run) }
            .Concat(driven.Take(MostSentences))
            .Concat(limits)
            .OfType<string>()
            .Concat(Caveats.Bias(analysis))
            .Concat(analysis.Failure is { } failure ? FailureText.Of(failure, run.Stored) : []);
    }

    /// <summary>The outputs that are neither inputs nor diagnostics, in the order in which a reader wants them.</summary>
    public static IEnumerable<OutputAnalysis> ByInterest(RunAnalysis analysis) =>
        analysis
            .Outputs.Where(output => !output.Column.IsInput && !analysis.Run.Layout.IsDiagnostic(output.Column))
            .OrderBy(output => output.Column.Name != analysis.Run.Layout.Failure?.Column)
            .ThenBy(output => analysis.Run.Layout.RankOf(output.Column));

    private static string Sentence(string[] outputs, Drivers drivers, RunLayout layout)
    {
        if (drivers.Inputs.Count == 0)
        {
            return $"These cases show no single input that clearly drives {List(outputs)}.";
        }

        var inputs = drivers.Inputs.Select(
            (each, at) => $"{Label(each.Input, layout)} ({each.Size}{(at == 0 ? $" {drivers.Measure}" : "")})"
        );
        var likewise =
            outputs.Length == 1 ? "" : $"; so {(outputs.Length == 2 ? "is" : "are")} {List(outputs.Skip(1))}";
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

namespace ImpactGrid.Solvers.Sheets;

/// <summary>A solved case as plain text.</summary>
public static class CaseText
{
    public static string Of(SolvedCase solved)
    {
        var (solver, working) = (solved.Solver, solved.Working);
        var inputs = solved.Inputs.Select(input =>
            new[]
            {
                input.Name,
                solved.Show(input)!,
                input.Unit.Symbol,
                solved.Given.Contains(input) ? "" : solved.OriginOf(input),
            }
        );
        var steps = working.Steps.Select(step =>
            new[] { step.Symbol, Digits.Significant(step.Value, 6), step.Unit.Symbol, step.Description, step.Source }
        );
        var outputs = solver
            .Declaration.Outputs.Where(output => solved.Values.UnsolvedReason is null && solved.Values.Has(output))
            .Select(output => new[] { output.Name, solved.Show(output)!, output.Unit.Symbol, output.Description });
        return string.Join(
            '\n',
            [
                $"{solver.Name}, version {solver.Version}",
                .. Section("Inputs", "<><<", inputs),
                .. Section("Working", "<><<<", steps),
                .. Section(
                    "Formulas",
                    "<<",
                    working.Formulas.Select(each =>
                        new[] { each.Name, $"= {each.Text} = {each.WithValues} = {each.Result}" }
                    )
                ),
                .. Section("Outputs", "<><<", outputs),
                .. Section(
                    "Warnings",
                    "<<",
                    solved.Warnings.Select(warning => new[] { warning.Name, warning.Description })
                ),
                .. Section("Notes", "<", working.Notes.Select(note => new[] { note })),
                .. Remark("Collapse", working.Collapse),
                .. Remark("Governed by", working.Collapse is null ? working.Governing : null),
            ]
        );
    }

    private static string[] Remark(string title, string? text) =>
        text is null ? [] : Section(title, "<", [new[] { text }]);

    private static string[] Section(string title, string sides, IEnumerable<string[]> rows) =>
        rows.ToList() is { Count: > 0 } all ? ["", title, .. AlignedText.Lines(sides, all)] : [];
}

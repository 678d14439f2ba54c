using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Descriptions;

/// <summary>A solver's inputs, outputs and warnings as tables, for a terminal or for its page in the docs.</summary>
public static class SolverTables
{
    public static string Text(Solver solver) =>
        $"{solver.Name} (version {solver.Version})\n{solver.Summary}\n\n"
        + string.Join(
            '\n',
            FilledTables(solver.Declaration).Select(table => $"{table.Title}\n{Aligned(table.Rows)}{table.Note}")
        )
        + $"\nFor a study to start from: impactgrid new {solver.Name} > study.yaml\n";

    public static string Markdown(Solver solver) =>
        string.Join(
            '\n',
            FilledTables(solver.Declaration)
                .Select(table =>
                    $"## {table.Title}\n\n"
                    + MarkdownTable.Of(
                        table.Rows[0],
                        table.Rows.Skip(1).Select(string[] (row) => [$"`{row[0]}`", .. row[1..]])
                    )
                    + table.Note
                )
        );

    public static string List(SolverCatalog catalog) =>
        Aligned([.. catalog.All.Select(solver => new[] { solver.Name, solver.Summary })]);

    private static IEnumerable<(string Title, List<string[]> Rows, string Note)> FilledTables(
        Declaration declaration
    ) => Tables(declaration).Where(table => table.Rows.Count > 1);

    private static IEnumerable<(string Title, List<string[]> Rows, string Note)> Tables(Declaration declaration)
    {
        var groups = declaration.Alternatives.Select(group => string.Join(" or ", group.AsEnumerable())).ToList();
        yield return (
            "Inputs",
            [
                ["Name", "Unit", "Values", "If left out", "Meaning"],
                .. declaration.Inputs.Select(input =>
                    new[]
                    {
                        input.Name,
                        input.Unit.Symbol,
                        FieldWords.ValuesOf(input),
                        FieldWords.AbsenceOf(declaration, input),
                        input.Description,
                    }
                ),
            ],
            groups.Count == 0 ? "" : $"\nGive only one of each: {string.Join("; ", groups)}.\n"
        );
        yield return (
            "Outputs",
            [
                ["Column", "Unit", "Meaning"],
                .. declaration.Outputs.Select(output =>
                    new[] { output.Column, output.Unit.Symbol, output.Description }
                ),
            ],
            ""
        );
        yield return (
            "Warnings",
            [
                ["Name", "Meaning"],
                .. declaration.Warnings.Select(warning => new[] { warning.Name, warning.Description }),
            ],
            ""
        );
    }

    private static string Aligned(List<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return string.Concat(
            rows.Select(row =>
                $"  {string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))}".TrimEnd() + "\n"
            )
        );
    }
}

using System.Globalization;

namespace ImpactGrid.Solvers.Tests;

/// <summary>Holds a solver to a pair of files in tests/reference.</summary>
internal static class ReferenceRows
{
    /// <param name="files">The name before <c>.cases.csv</c> and <c>.expected.csv</c>.</param>
    /// <param name="tolerance">The relative difference allowed, by the case's inputs and the column.</param>
    public static void AssertMatch(string solver, string files, Func<string, string, double> tolerance) =>
        AssertMatch(SolverCatalog.BuiltIn.Require(solver), files, tolerance);

    /// <param name="except">How the inputs of a case that is left out begin.</param>
    public static void AssertMatch(
        Solver solver,
        string files,
        Func<string, string, double> tolerance,
        string? except = null
    )
    {
        var (cases, expected) = (Read($"{files}.cases.csv"), Read($"{files}.expected.csv"));
        Assert.NotEmpty(cases);
        Assert.Equal(cases.Count, expected.Count);
        foreach (var (given, outputs) in cases.Zip(expected))
        {
            var inputs = string.Join(' ', given.Select(cell => $"{cell.Column}={cell.Text}"));
            if (except is not null && inputs.StartsWith(except, StringComparison.Ordinal))
            {
                continue;
            }

            var solved = new ColumnCase(solver, inputs);
            Assert.Null(solved.UnsolvedReason);
            foreach (var (column, text) in outputs)
            {
                var value = double.Parse(text, CultureInfo.InvariantCulture);
                Assert.True(
                    Math.Abs(solved[column] - value) <= tolerance(inputs, column) * Math.Abs(value),
                    $"{column} is {solved[column]}, not {text}, for {inputs}"
                );
            }
        }
    }

    private static List<(string Column, string Text)[]> Read(string file)
    {
        var lines = File.ReadAllLines(Repository.Reference(file)).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToArray())];
    }
}

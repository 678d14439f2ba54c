using System.Globalization;
using System.Text.Json;

namespace ImpactGrid.EndToEnd.Tests;

/// <summary>
/// The whole path, from a table of cases to stored rows, against a separate implementation of each solver.
/// </summary>
public class ReferenceStudyTests
{
    private const int ThickHalfMoon = 3;

    [Theory]
    [InlineData("pipe-beam")]
    [InlineData("arch")]
    [InlineData("arch-impact")]
    [InlineData("concrete-beam")]
    [InlineData("buried-pipe")]
    [InlineData("portal-frame")]
    public void The_reference_cases_run_unchanged_as_a_table_and_give_the_expected_rows(string solver)
    {
        using var scratch = new Scratch();
        File.Copy(Repository.Reference($"{solver}.cases.csv"), scratch.PathOf("cases.csv"));
        File.Copy(Repository.Reference("wall-record.csv"), scratch.PathOf("wall-record.csv"));
        scratch.Write(
            "study.yaml",
            $"name: reference\nsolver: {solver}\ndesign: {{method: table, cases: cases.csv}}\n"
        );
        Tool.Run(scratch.Folder, "run", "study.yaml").Succeeded();

        var rows = Tool.Run(scratch.Folder, "query", "select * from reference order by case_index", "--format", "json")
            .Json.EnumerateArray()
            .ToList();
        var expected = File.ReadAllLines(Repository.Reference($"{solver}.expected.csv"))
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(expected.Count - 1, rows.Count);
        foreach (var (row, cells) in rows.Zip(expected.Skip(1)))
        {
            Assert.Equal("ok", row.GetProperty("status").GetString());
            if (solver == "pipe-beam" && row.GetProperty("case_index").GetInt32() == ThickHalfMoon)
            {
                // The reference lets this case's dent add strength, and we do not.
                var referenceLoad = double.Parse(cells[1], CultureInfo.InvariantCulture);
                Assert.InRange(
                    row.GetProperty("collapse_load_kn").GetDouble(),
                    0.95 * referenceLoad,
                    0.99 * referenceLoad
                );
                continue;
            }

            foreach (var (column, cell) in expected[0].Zip(cells))
            {
                var ours = row.GetProperty(column);
                var agrees = double.TryParse(cell, CultureInfo.InvariantCulture, out var number)
                    ? Math.Abs(ours.GetDouble() - number) <= Tolerance(solver, column, row) * Math.Abs(number)
                    : cell == (ours.GetString() ?? "");
                Assert.True(agrees, $"{column} should be {cell} in {row}");
            }
        }
    }

    /// <summary>
    /// The reference states response times, what follows from them, and the arch's capacity only to a thousandth.
    /// </summary>
    private static double Tolerance(string solver, string column, JsonElement row) =>
        (solver, column) switch
        {
            ("pipe-beam", "response_time_ms") or ("arch-impact", "energy_capacity_kj" or "utilization") => 1e-3,
            ("pipe-beam", _) when row.GetProperty("strain_rate").GetString() == "computed" => 1e-3,
            _ => 1e-6,
        };
}

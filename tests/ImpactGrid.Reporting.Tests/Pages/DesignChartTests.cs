using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage;

namespace ImpactGrid.Reporting.Tests.Pages;

public sealed partial class DesignChartTests : IDisposable
{
    /// <summary>The least size is the span times the load, rounded up, and none is offered above 30.</summary>
    private const string Study = """
        solver: formula
        variables:
          size: {from: 1 mm, to: 30 mm, step: 1 mm}
          clear_span: {from: 1 m, to: 4 m, step: 1 m}
          point_load: {from: 1 kN, to: 8 kN, step: 1 kN}
        outputs:
          mass: {formula: size * 2 kg/mm, unit: kg}
          utilization: {formula: clear_span * point_load / (size * 1000 kN)}
        design: {method: optimize, minimize: mass, subject_to: utilization <= 1.001, for_each: [clear_span, point_load]}
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public void Every_optimum_has_its_cell_and_a_link_to_a_sheet_on_the_same_page()
    {
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));

        var page = RunReport.Of(store, store.Solve(Study), cancellation: TestContext.Current.CancellationToken);
        var cells = DesignCell().Matches(page);

        // Eight columns are too many for A4, so the chart goes on below after four.
        var expected =
            from part in Enumerable.Range(0, 2)
            from span in Enumerable.Range(1, 4)
            from load in Enumerable.Range(1 + 4 * part, 4)
            where span * load <= 30
            select $"size {span * load} mm: mass {2 * span * load} kg";
        Assert.Equal(expected, cells.Select(cell => $"{cell.Groups["design"]}: {cell.Groups["mass"]}"));
        Assert.Distinct(cells.Select(cell => cell.Groups["sheet"].Value));
        Assert.All(cells, cell => Assert.Contains($"<section id=\"{cell.Groups["sheet"]}\"", page));
        Assert.Contains("none feasible", page);
        Assert.DoesNotContain("Convergence", page);
        Assert.Contains("The least mass runs from 2 kg (size 1 mm) for clear span 1 m, point load 1 kN", page);
        Assert.Contains(
            "for 1 of the 32 combinations of clear span and point load: clear span 4 m, point load 8 kN",
            page
        );
    }

    public void Dispose() => scratch.Dispose();

    [GeneratedRegex("""<b><a href="#(?<sheet>[^"]+)">(?<design>[^<]+)</a></b><span>(?<mass>[^<]+)""")]
    private static partial Regex DesignCell();
}

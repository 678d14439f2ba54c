using ImpactGrid.Solvers.Descriptions;

namespace ImpactGrid.Solvers.Tests.Descriptions;

public class SolverPageTests
{
    private const string Start = "<!-- declaration -->\n";
    private const string End = "<!-- /declaration -->";

    public static TheoryData<string> Pages =>
        [.. SolverCatalog.BuiltIn.All.Select(solver => solver.Name).Where(name => File.Exists(PageOf(name)))];

    /// <summary>With IMPACTGRID_UPDATE_DOCS=1 it first writes the tables into the page.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_shows_the_tables_of_its_declaration(string name)
    {
        var page = File.ReadAllText(PageOf(name));
        var (from, to) = (page.IndexOf(Start, StringComparison.Ordinal), page.IndexOf(End, StringComparison.Ordinal));
        Assert.True(from >= 0 && to > from, $"The page needs the lines {Start.Trim()} and {End}.");
        var current =
            $"{page[..from]}{Start}\n{SolverTables.Markdown(SolverCatalog.BuiltIn.Require(name))}\n{page[to..]}";
        if (Environment.GetEnvironmentVariable("IMPACTGRID_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(PageOf(name), current);
        }

        Assert.True(
            current == File.ReadAllText(PageOf(name)),
            "The page is stale. Run this test with IMPACTGRID_UPDATE_DOCS=1."
        );
    }

    private static string PageOf(string name) => Repository.PathOf("docs", "solvers", $"{name}.md");
}

using ImpactGrid.Solvers.Descriptions;

namespace ImpactGrid.Solvers.Tests.Descriptions;

public class SolverPageTests
{
    public static TheoryData<string> Pages =>
        [.. SolverCatalog.BuiltIn.All.Select(solver => solver.Name).Where(name => File.Exists(PageOf(name)))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_shows_the_tables_of_its_declaration(string name)
    {
        var tables = SolverTables.Markdown(SolverCatalog.BuiltIn.Require(name));

        Assert.True(GeneratedTables.AreOn($"solvers/{name}.md", "declaration", tables), GeneratedTables.Cure);
    }

    private static string PageOf(string name) => Repository.PathOf("docs", "solvers", $"{name}.md");
}

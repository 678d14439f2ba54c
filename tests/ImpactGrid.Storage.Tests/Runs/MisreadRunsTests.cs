using ImpactGrid.Solvers;
using ImpactGrid.Studies;

namespace ImpactGrid.Storage.Tests.Runs;

public sealed class MisreadRunsTests : IDisposable
{
    private readonly SampleStore sample = new();

    public void Dispose() => sample.Dispose();

    [Theory]
    [InlineData("dent_limit = dent_limit", true)]
    [InlineData("dent_limit = dent_limit / 100", false)]
    [InlineData("support = 'fixed'", false)]
    [InlineData("id = '7'", false)]
    public void A_run_of_the_first_release_answers_for_a_table_only_if_it_read_the_same(string change, bool isFound)
    {
        sample.Scratch.Write("cases.csv", "id,pipe,dent_limit,support\n007,500x9,35%,simple\n008,500x1000,,\n");
        var path = sample.Scratch.Write(
            "table.yaml",
            """
            solver: pipe-beam
            parameters: {span: 3 m, grade: STK490, impactor_diameter: 1 m, velocity: 5 m/s}
            design: {method: table, cases: cases.csv}
            """
        );
        var study = StudyReader.Read(path, SolverCatalog.BuiltIn);
        var run = sample.Store.Solve(study);

        sample.Store.Database.Execute(
            $"UPDATE impactgrid_runs SET product_version = '0.1.0'; UPDATE impactgrid_rows_{run.Number} SET {change}"
        );

        Assert.Equal(isFound, sample.Store.Runs.Matching(study) is not null);
    }
}

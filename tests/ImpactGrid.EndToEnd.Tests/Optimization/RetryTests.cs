using ImpactGrid.EndToEnd.Tests.External;

namespace ImpactGrid.EndToEnd.Tests.Optimization;

public sealed class RetryTests : IDisposable
{
    private const string Study = """
        solver: model
        parameters: {x: {from: 1, to: 400, step: 1}}
        design: {method: optimize, minimize: y, subject_to: y >= 301, budget: 16, batch: 4, seed: 1}
        """;

    private readonly Site site = new();

    [Fact]
    public void A_retried_search_ends_as_if_nothing_had_gone_wrong_and_solves_no_case_twice()
    {
        // The license is lacking around the optimum, which the first two waves need not touch.
        var model = new ScriptedModel(site, "test $x -lt 140 -o $x -gt 160 -o -e $1/go || exit 4", cases: 1);
        site.Scratch.Write("s.yaml", Study);
        var solvers = site.Scratch.PathOf("solvers.yaml");
        File.AppendAllText(solvers, "\n  keep: [output.json]\n");
        site.Run("run", "s.yaml").Succeeded();
        var (unsolved, firstStarts) = (site.Stored()!.Failed, model.Starts.ConvertAll(start => start.X));

        model.Go();
        site.Run("retry", "1").Succeeded();
        var again = model.Starts.Skip(firstStarts.Count).Select(start => start.X).ToList();
        site.Run("run", "s.yaml", "--fresh").Succeeded();

        Assert.InRange(unsolved, 1, 15);
        Assert.Equal(site.Rows(2), site.Rows(1));
        Assert.Contains("302", model.Results());
        Assert.All(again.Intersect(firstStarts), x => Assert.InRange(x, 140, 160));
        Assert.Equal(model.Results(), KeptAnswers());
    }

    public void Dispose() => site.Dispose();

    /// <summary>The y in each case's kept file.</summary>
    private List<string> KeptAnswers() =>
        site.Read(store =>
            store.Database.Query(
                """
                SELECT json_extract(CAST(content AS TEXT), '$.y') || '' FROM impactgrid_case_files
                WHERE run = 1 ORDER BY case_index
                """,
                row => row.GetString(0)
            )
        )!;
}

using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>A search that is taken up again on rows with gaps, as a crash among many workers leaves them.</summary>
public sealed class ResumeTests
{
    private const string Study = """
        solver: formula
        variables: {a: {from: 0, to: 2}, b: [1, 2, 3], site: [0, 1], push: [0, 0.1, 0.2]}
        outputs: {f: {formula: a * b + site}, g: {formula: (1 + push) / (a + b)}}
        design: {method: optimize, minimize: f, subject_to: g <= 0.5, for_each: site, worst_case_over: push,
        """;

    [Theory]
    [InlineData("budget: 30}")]
    [InlineData("budget: 200, algorithm: evolution}")]
    public void Its_own_rows_give_the_search_that_was_never_interrupted(string options)
    {
        var whole = new SearchTrial($"{Study} {options}");
        var resumed = new SearchTrial($"{Study} {options}", stored: SomeRowsOf(whole, 1));

        Assert.Equal(whole["a"], resumed["a"]);
        Assert.Equal(whole["generation"], resumed["generation"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Rows_that_it_would_not_have_chosen_are_adopted_and_no_design_is_mixed_with_another(int seed)
    {
        var study = $"{Study} budget: 200, algorithm: evolution}}";
        var resumed = new SearchTrial(study, stored: SomeRowsOf(new SearchTrial(study, seed), seed));
        var (a, b, site, g) = (resumed["a"], resumed["b"], resumed["site"], resumed["g"]);
        var blocks = a.Zip(b, site).Chunk(3).ToList();

        Assert.All(blocks, block => Assert.Single(block.Distinct()));
        Assert.Distinct(blocks.Select(block => block[0]));
        Assert.All(blocks.CountBy(block => block[0].Third), group => Assert.InRange(group.Value, 100, 200));

        // With b = 3 the constraint holds at any a, so the least f is that of the site.
        Assert.Equal(1, resumed.Least("f", row => site[row] == 1 && row % 3 == 2 && g[row] <= 0.5), 1e-3);
    }

    /// <summary>The first third of the rows, less a random half of the last of those.</summary>
    private static Rows SomeRowsOf(SearchTrial trial, int seed)
    {
        var (random, end) = (new CounterRandom(seed), trial.Count / 3);
        var rows = trial.Batches.SelectMany(batch =>
            Enumerable.Range(0, batch.Count).Select(row => batch.Slice(row, 1))
        );
        return new Rows([.. rows.Take(end).Where(row => row.Start < end - 30 || random.Uniform(row.Start) < 0.5)]);
    }

    private sealed class Rows(List<RowBatch> rows) : IStoredCases
    {
        public long End => rows[^1].Start + 1;

        public IEnumerable<RowBatch> Read(CaseRange range) =>
            rows.Where(row => row.Start >= range.Start && row.Start < range.End);
    }
}

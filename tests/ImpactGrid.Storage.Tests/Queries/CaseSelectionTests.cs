using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Storage.Tests.Queries;

public sealed class CaseSelectionTests : IDisposable
{
    private readonly SampleStore sample = new();

    public void Dispose() => sample.Dispose();

    [Theory]
    [InlineData("x1 < 0 OR x1 = 2", new long[] { 0, 1, 4 })]
    [InlineData("y > 0 -- the upper half", new long[] { 3, 4 })]
    [InlineData("y = (SELECT min(y) FROM run_1)", new long[] { 0 })]
    [InlineData("status = 'failed'", new long[0])]
    public void A_condition_picks_cases_in_case_order(string where, long[] expected)
    {
        Assert.Equal(expected, Indices(Select(where), new CaseOrder()));
        Assert.Equal(expected.Length, Select(where).Count(TimeSpan.MaxValue, CancellationToken.None));
    }

    [Theory]
    [InlineData("1) UNION SELECT 9 FROM run_1 WHERE (1")]
    [InlineData("1 LIMIT 2")]
    [InlineData("1 /* swallows the order")]
    [InlineData("1; DELETE FROM impactgrid_runs")]
    [InlineData("x1 > 5 mm")]
    [InlineData(" ")]
    public void Anything_but_one_condition_is_refused(string where) =>
        Assert.StartsWith("where: ", Assert.Throws<BadInputException>(() => Select(where)).Message);

    [Fact]
    public void Pages_of_a_sorted_selection_break_ties_by_case()
    {
        Assert.Equal([3, 2], Indices(Select(null), new CaseOrder("y", Descending: true, Skip: 1, Take: 2)));
        Assert.Equal([0, 1, 2, 3, 4], Indices(Select(null), new CaseOrder("x2", Descending: true)));
    }

    [Theory]
    [InlineData(20_000, new long[] { 2, 1, 0 })]
    [InlineData(20_003, new long[0])]
    public void A_page_far_in_ends_with_the_cases(long skip, long[] expected)
    {
        var run = sample.Store.Solve(SampleStore.Sweep("long", "{from: 1, to: 20003, step: 1}"));

        Assert.Equal(
            expected,
            Indices(
                new CaseSelection(sample.Store, run, null, []),
                new CaseOrder("x1", Descending: true, skip, Take: 5)
            )
        );
    }

    [Fact]
    public void Columns_come_in_the_order_asked_for_and_once_each()
    {
        var run = sample.AddLabeled("site, bank", "a");

        var selection = new CaseSelection(sample.Store, run, null, ["Y, case_index,y", "site, bank"]);

        Assert.Equal(["y", "case_index", "site, bank"], selection.Columns.Select(column => column.Name));
    }

    [Fact]
    public void Every_wrong_column_is_listed_with_a_suggestion() =>
        Assert.Collection(
            Assert.Throws<BadInputException>(() => Select(null, "stauts,y,speed")).Problems,
            problem => Assert.Contains("Did you mean status?", problem.Message),
            problem => Assert.Contains("x1, x2, x3, y", problem.Message)
        );

    private static List<long> Indices(CaseSelection selection, CaseOrder order)
    {
        using var query = selection.Read(order, TimeSpan.MaxValue, CancellationToken.None);
        return [.. Enumerable.Range(0, 10).TakeWhile(_ => query.Read()).Select(_ => query[0].Integer)];
    }

    private CaseSelection Select(string? where, params string[] columns) =>
        new(sample.Store, sample.Store.Runs.Named("1"), where, columns);
}

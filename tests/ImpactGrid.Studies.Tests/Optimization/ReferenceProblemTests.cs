namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>Classic problems with known optima. The benchmark <c>search</c> runs them with more seeds.</summary>
public sealed class ReferenceProblemTests
{
    /// <summary>The optima are given to about eight digits, so a gap may be this far below zero, in percent.</summary>
    private const double Rounding = -1e-4;

    public static TheoryData<string> Problems => [.. OptimizationProblem.All.Select(problem => problem.Name)];

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_hundred_designs_leave_a_median_gap_of_at_most_two_percent(string problem) =>
        Assert.InRange(Gaps(problem, seeds: 3, "budget: 100")[1], Rounding, 2);

    [Theory]
    [MemberData(nameof(Problems))]
    public void Nine_seeds_in_ten_come_within_half_a_percent_at_the_default_budget(string problem) =>
        Assert.InRange(Gaps(problem, seeds: 10)[8], Rounding, 0.5);

    [Fact]
    public void Wide_waves_still_find_the_welded_beam() =>
        Assert.InRange(Gaps("weld", seeds: 1, "budget: 128", "batch: 16")[0], Rounding, 2);

    [Theory]
    [InlineData("surrogate", 60)]
    [InlineData("evolution", 1000)]
    public void A_condition_on_inputs_that_governs_is_followed_and_never_crossed(string algorithm, int budget)
    {
        var weld = OptimizationProblem.Named("weld");
        var study = weld.Study($"budget: {budget}", $"algorithm: {algorithm}");
        var trial = new SearchTrial(study.Replace("g3 <= 1", "h / b <= 1", StringComparison.Ordinal));

        Assert.InRange(trial["g3"].Max(), 0.99, 1);
        Assert.InRange(weld.GapOf(LeastFeasibleCost(trial)), Rounding, 1);
    }

    /// <summary>Smallest first.</summary>
    private static double[] Gaps(string name, int seeds, params string[] options)
    {
        var problem = OptimizationProblem.Named(name);
        var trials = Enumerable.Range(0, seeds).Select(seed => new SearchTrial(problem.Study(options), seed));
        return [.. trials.Select(trial => problem.GapOf(LeastFeasibleCost(trial))).Order()];
    }

    /// <summary>The constraints are the ratios g1, g2 and so on.</summary>
    private static double LeastFeasibleCost(SearchTrial trial)
    {
        var ratios = trial.Study.Layout.Columns.Where(column => column.Name is ['g', >= '1' and <= '9']);
        var values = ratios.Select(column => trial[column.Name]).ToList();
        return trial.Least("cost", row => values.TrueForAll(ratio => ratio[row] <= 1));
    }
}

using ImpactGrid.Analysis.Methods.Morris;
using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Studies.Designs;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Tests.Coverage;

/// <summary>
/// Counts how often the intervals hold values that are known in closed form. A share of 400 independent intervals has a
/// standard error of 0.011, so 0.91 lies nearly four of them below 0.95.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    private const int Seeds = 200;
    private const double LeastCoverage = 0.91;

    public static TheoryData<string> Responses => [.. KnownResponse.All.Keys];

    [Theory]
    [MemberData(nameof(Responses))]
    public void Sobol_intervals_cover(string name) =>
        AssertCovers(name, seed => Trials.OfSobolDesign(KnownResponse.All[name], 512, seed));

    [Theory]
    [MemberData(nameof(Responses))]
    public void First_order_intervals_of_a_plain_sample_cover(string name)
    {
        var cases = name == "rarely non-zero" ? 2000 : 400;
        AssertCovers(name, seed => Trials.OfPlainSample(KnownResponse.All[name], cases, seed));
    }

    [Theory]
    [InlineData("smooth")]
    [InlineData("wavy")]
    [InlineData("listed")]
    public void First_order_intervals_of_a_Sobol_sequence_cover(string name) =>
        AssertCovers(name, seed => Trials.OfPlainSample(KnownResponse.All[name], 512, seed, isLattice: true));

    [Fact]
    public void Indices_are_withheld_where_a_few_cases_make_the_variance()
    {
        var response = KnownResponse.All["rarely non-zero"];

        var trials = Enumerable
            .Range(0, 50)
            .SelectMany(seed =>
                Trials.OfSobolDesign(response, 64, seed).Concat(Trials.OfPlainSample(response, 100, seed))
            );

        Assert.All(trials, trial => Assert.False(trial.Estimate.IsDefined));
    }

    [Theory]
    [InlineData("even", 0.5)]
    [InlineData("rarely non-zero", 0.1)]
    [InlineData("rarely zero", 0.9)]
    [InlineData("skewed", 1)]
    public void The_interval_of_a_mean_effect_covers_with_twenty_trajectories(string name, double truth)
    {
        double EffectAt(double u) =>
            name switch
            {
                "even" => u,
                "skewed" => Math.Exp(Normal.InvCDF(-0.5, 1, u)),
                _ => u < truth ? 1 : 0,
            };

        // Student's interval of the skewed effects, which covers too seldom, is 1.2 wide.
        AssertCovers(name, seed => [Trial(2 * seed), Trial(2 * seed + 1)], widest: 2);

        Trial Trial(int seed)
        {
            var sums = new EffectSums();
            for (var trajectory = 0; trajectory < 20; trajectory++)
            {
                sums.Add(EffectAt(new CounterRandom(seed).Uniform(trajectory)));
            }

            return new Trial(sums.Effect("x", 1, largestOfAnyInput: 1).MuStar, truth);
        }
    }

    [Fact]
    public void The_interval_of_a_rank_correlation_covers_where_the_scatter_fans_out()
    {
        // The output is the first input's size with a random sign, so its rank correlation with either input is zero.
        var size = new KnownResponse.Term(u => u, x => Math.Pow(2 * x - 1, 4), 0, 0);
        var sign = new KnownResponse.Term(u => u, x => Math.Abs(x - 0.5) < 0.25 ? 1 : -1, 0, 0);
        var response = new KnownResponse(true, size, sign);

        AssertCovers("fan", seed =>
            Trials.Associations(response, 200, seed).Select(found => new Trial(found.RankCorrelation, 0))
        );
    }

    [Fact]
    public void Effects_that_are_all_or_nothing_have_nearly_the_binomial_lower_limit()
    {
        var sizes = new Moments();
        for (var trial = 0; trial < 20; trial++)
        {
            sizes.Add(trial < 3 ? 1 : 0);
        }

        // Clopper and Pearson's limit for 3 in 20. Two moments stand for the distribution, on a somewhat wider range.
        Assert.Equal(0.0321, Confidence.MeanOfSizes(sizes, 1).Low, 0.002);
    }

    private void AssertCovers(string name, Func<int, IEnumerable<Trial>> trialsOf, double widest = 1.2)
    {
        var trials = Enumerable.Range(0, Seeds).SelectMany(trialsOf).ToList();
        var given = trials.FindAll(trial => trial.Estimate.IsDefined);
        var coverage = given.Average(trial => trial.Covers ? 1.0 : 0);
        output.WriteLine($"{name}: {given.Count} of {trials.Count} given, of which {coverage:P1} cover");

        // Neither withholding the figures nor an interval that holds everything may pass.
        Assert.InRange(given.Count, 0.8 * trials.Count, trials.Count);
        Assert.InRange(coverage, LeastCoverage, 1);
        Assert.InRange(given.Average(trial => trial.Estimate.High - trial.Estimate.Low), 0, widest);
    }
}

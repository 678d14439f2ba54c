using ImpactGrid.Studies.Tests.Designs.Sampling;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Distributions;

/// <summary>A Latin hypercube of 100 cases gives each value exactly its probability, in percent.</summary>
public sealed class DataAndWeightsTests
{
    private const string Design = "design: {method: latin-hypercube, samples: 100, seed: 1}";

    [Theory]
    [InlineData("size_m\n2\n0.5\n2\n1\n", "column: size")]
    [InlineData("size_m\n2\n0.5\n2\n1\n", "column: size_m")]
    [InlineData("Site,Size [cm]\na,200\nb,50\nc,200\nd,100\n", "column: size")]
    [InlineData("Site,Size [cm]\na,200\nb,50\nc,200\nd,100\n", "column: 'Size [cm]'")]
    [InlineData("size\n2\n0.5\n2\n1\n", "column: size, unit: m")]
    [InlineData("span\n2 m\n500 mm\n2 m\n1 m\n", "unit: m")]
    [InlineData("size_m,count\n1,5\n2,10\n9,0\n0.5,5\n", "column: size, weight: count")]
    [InlineData("size_m,share [%]\n1,25\n2,50\n0.5,25\n", "column: size, weight: share")]
    public void Data_is_drawn_as_it_is_however_the_file_is_laid_out(string file, string keys)
    {
        var study = WithData(file, keys);

        Assert.Equal("500:25 1000:25 2000:50", Counts(study.Values("span")));
        Assert.Equal(WithData("span_mm\n500\n1000\n2000\n2000\n", "column: span").Values("span"), study.Values("span"));
        Assert.Contains(study.Notices, notice => notice.Contains("cannot exceed the largest, 2000 mm"));
    }

    [Fact]
    public void The_file_travels_with_the_study_and_is_part_of_what_makes_a_run()
    {
        var (study, edited) = (WithData("size_m\n1\n2\n"), WithData("size_m\n1\n3\n"));

        Assert.Equal("survey.csv", Assert.Single(study.Source.Files).Name);
        Assert.NotEqual(study.Fingerprint, edited.Fingerprint);
    }

    [Fact]
    public void Empty_cells_are_left_out_with_a_notice()
    {
        var study = WithData("site,size_m\na,1\nb,\nc,2\n");

        Assert.Equal("1000:50 2000:50", Counts(study.Values("span")));
        Assert.Contains(study.Notices, notice => notice.Contains("empty in 1 of 3 rows"));
    }

    [Fact]
    public void Two_columns_of_one_file_get_a_notice_that_their_rows_are_not_kept_together()
    {
        var study = Toy.Read(
            "parameters:\n  span: {distribution: data, file: s.csv}\n  rise: {distribution: data, file: s.csv}\n"
                + Design,
            ("s.csv", "span_m,rise_m\n4,1\n6,2\n")
        );

        Assert.Contains(study.Notices, notice => notice.Contains("span and rise are drawn from s.csv independently"));
    }

    [Theory]
    [InlineData("size\n1\n2\n", "column: size", "needs a unit")]
    [InlineData("size_kg\n1\n2\n", "column: size", "unit")]
    [InlineData("length_m\n1\n2\n", "column: size", "no column")]
    [InlineData("size_m,size_cm\n1,100\n2,200\n", "column: size", "could each be")]
    [InlineData("size_m\n1\n-2\n3\n", "column: size", "out of range")]
    [InlineData("size_m\n1\n1\n", "column: size", "only one value")]
    [InlineData("size_m,n\n1,1\n2,-1\n3,1\n", "column: size, weight: n", "negative")]
    [InlineData("size_m,n\n1,1\n2,\n3,1\n", "column: size, weight: n", "has a value but no n")]
    [InlineData("size_m\n1\n2\n", "column: size, mean: 1 m", "takes file and column")]
    public void Faulty_data_is_refused(string file, string keys, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<Inputs.Errors.BadInputException>(() => WithData(file, keys)).Problems[0].Message
        );

    [Theory]
    [InlineData("values: [1 m, 2 m, 3 m], weights: [1, 3, 6]")]
    [InlineData("values: [3, 1, 2], unit: m, weights: [60%, 10%, 30%]")]
    [InlineData("values: [3 m, 2 m, 4 m, 1 m, 3 m], weights: [3, 3, 0, 1, 3]")]
    public void Weights_set_how_often_each_value_is_drawn_in_any_order(string list)
    {
        var spans = WithSpan(list).Values("span");

        Assert.Equal("1000:10 2000:30 3000:60", Counts(spans));
        Assert.Equal(WithSpan("values: [1 m, 2 m, 3 m], weights: [1, 3, 6]").Values("span"), spans);
    }

    [Fact]
    public void A_weighted_list_of_pipes_sets_their_sizes()
    {
        var study = Toy.Read(
            $"parameters: {{span: 1 m, pipe: {{values: [400x9, 300x6], weights: [1, 3]}} }}\n{Design}"
        );

        Assert.Equal("300:75 400:25", Counts(study.Values("diameter")));
    }

    [Theory]
    [InlineData("values: [1 m, 2 m], weights: [1]", Design, "2 values and 1 weights")]
    [InlineData("values: [1 m, 2 m], weights: [1, -1]", Design, "negative")]
    [InlineData("values: [1 m, 2 m], weights: [0, 0]", Design, "above 0")]
    [InlineData("values: [1 m, 2 m], weights: [1, 2]", "", "whatever its weight")]
    [InlineData("values: [1 m, 2 m], weights: [1, 2]", "design: {method: morris, for_each: span}", "its own group")]
    public void Faulty_weights_are_refused(string list, string design, string cause) =>
        Assert.Contains(cause, Toy.OnlyProblem(() => WithSpan(list, design)).Message);

    [Theory]
    [InlineData("lognormal, mean: 2 m, cov: 7", "write cov: 7% or cov: 0.07")]
    [InlineData("weibull, mean: 2 m, cov: 1", "write cov: 1% or cov: 0.01")]
    [InlineData("lognormal, mean: 200 mm, std: 20 m", "100 times its mean")]
    [InlineData("lognormal, mean: 2 m, cov: 7%", null)]
    public void Scatter_that_looks_like_a_slip_gets_a_notice(string distribution, string? notice)
    {
        var notices = WithSpan($"distribution: {distribution}").Notices;

        Assert.Equal(notice is null ? 0 : 1, notices.Count);
        Assert.All(notices, each => Assert.Contains(notice!, each));
    }

    private static Study WithSpan(string span, string design = Design) =>
        Toy.Read($"parameters: {{span: {{{span}}} }}\n{design}");

    private static Study WithData(string file, string keys = "column: size") =>
        Toy.Read(
            $"parameters: {{span: {{distribution: data, file: survey.csv, {keys}}} }}\n{Design}",
            ("survey.csv", file)
        );

    private static string Counts(double[] values) =>
        string.Join(
            ' ',
            values.CountBy(value => value).OrderBy(each => each.Key).Select(each => $"{each.Key}:{each.Value}")
        );
}

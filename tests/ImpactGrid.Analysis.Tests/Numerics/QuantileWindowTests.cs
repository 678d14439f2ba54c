using ImpactGrid.Analysis.Numerics;
using MathNet.Numerics.Statistics;

namespace ImpactGrid.Analysis.Tests.Numerics;

public sealed class QuantileWindowTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(200)]
    [InlineData(int.MaxValue)]
    public void A_quantile_equals_that_of_MathNet_however_many_values_are_tied(int different)
    {
        var random = new Random(different);
        double[] values = [.. Enumerable.Range(0, 20_001).Select(_ => Math.Sqrt(random.Next(different)))];
        double[] sample = [.. values.Take(1000).Order()];

        foreach (var probability in (double[])[0.05, 1 / 3.0, 0.5, 0.95])
        {
            var window = new QuantileWindow(probability, sample, 20, mostKept: 4000);
            window.Add(values.AsSpan(0, 777));
            window.Add([double.NaN, double.NaN, double.NaN, double.NaN, double.NaN]);
            window.Add(values.AsSpan(777));

            var expected = values.QuantileCustom(probability, QuantileDefinition.R7);
            Assert.Equal(expected, window.Quantile(values.Length)!.Value, 1e-9);
        }
    }

    [Theory]
    [InlineData(-2000, 10_000)]
    [InlineData(2000, 10_000)]
    [InlineData(0, 10)]
    public void A_window_that_misses_or_overflows_gives_no_answer(int offset, int mostKept)
    {
        double[] values = [.. Enumerable.Range(0, 1000).Select(value => (double)value)];
        var window = new QuantileWindow(0.5, Array.ConvertAll(values, value => value + offset), 1, mostKept);

        window.Add(values);

        Assert.Null(window.Quantile(values.Length));
    }
}

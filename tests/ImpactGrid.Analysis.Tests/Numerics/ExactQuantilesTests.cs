using ImpactGrid.Analysis.Numerics;
using MathNet.Numerics.Statistics;

namespace ImpactGrid.Analysis.Tests.Numerics;

public sealed class ExactQuantilesTests
{
    [Fact]
    public void Quantiles_equal_those_of_a_full_sort_however_little_may_be_kept()
    {
        var random = new Random(5);
        Func<double>[] shapes =
        [
            random.NextDouble,
            () => random.Next(3) - 1,
            () => random.Next(2) == 0 ? 0.0 : -0.0,
            () => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-900, 900)),
            () => random.Next(100) == 0 ? 1e300 * (random.Next(3) - 1) : 1 + random.Next(500) * 2e-16,
        ];
        for (var trial = 0; trial < 100; trial++)
        {
            var values = Enumerable
                .Range(0, 1 + random.Next(trial < 20 ? 4 : 3000))
                .Select(_ => shapes[trial % shapes.Length]())
                .ToArray();
            var quantiles = new ExactQuantiles(
                new Bracket(values.Min(), values.Max(), values.Length + 1),
                random.Next(1, 9),
                0.05,
                0.5,
                0.95
            );
            var passes = 0;
            for (; !quantiles.IsDone; passes++)
            {
                quantiles.Add([double.NaN, .. values]);
                quantiles.EndPass();
            }

            Assert.InRange(passes, 1, 6);
            Assert.All([0.05, 0.5, 0.95], p =>
                Assert.Equal(
                    values.QuantileCustom(p, QuantileDefinition.R7),
                    quantiles[p],
                    1e-10 * Math.Abs(quantiles[p])
                )
            );
        }
    }
}

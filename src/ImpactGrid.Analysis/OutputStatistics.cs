using System.Runtime.InteropServices;
using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Analysis;

/// <summary>
/// The moments and exact quantiles of every output, in memory that does not grow with the run. A small run is held in
/// memory. A large one is read once, through a window around each quantile. The largest, and any output whose window
/// missed, are read as often as <see cref="ExactQuantiles"/> needs.
/// </summary>
internal sealed class OutputStatistics
{
    /// <summary>32 MB.</summary>
    private const int MostHeld = 4_000_000;

    /// <summary>
    /// One case in this many is read ahead to place the windows, which adds about a tenth to the time.
    /// </summary>
    private const int CasesPerSampled = 256;

    private const int FewestSampled = 4096;

    private static readonly double[] Probabilities = [0.05, 0.5, 0.95];

    private readonly RunData data;
    private readonly int mostSorted;
    private readonly Moments[] moments;
    private readonly List<double>[]? held;
    private readonly QuantileWindow[][]? windows;

    /// <summary>By output. Null where a first pass was not shown to them.</summary>
    private readonly ExactQuantiles[]? sieves;

    /// <param name="mostHeld">A run with up to this many values is held in memory.</param>
    /// <param name="mostSorted">
    /// Values kept for one quantile of one output. By default all of them together stay under 100 MB.
    /// </param>
    public OutputStatistics(RunData data, int mostHeld = MostHeld, int? mostSorted = null)
    {
        this.data = data;
        this.mostSorted = mostSorted ?? Math.Min(1 << 18, 4_000_000 / Math.Max(1, data.Outputs.Length));
        moments = new Moments[data.Outputs.Length];
        var stored = data.Cases.Stored;
        var sampled = (int)Math.Min(data.Cases.Planned, Math.Clamp(stored / CasesPerSampled, FewestSampled, 1 << 20));
        if (stored * data.Outputs.Length <= mostHeld)
        {
            held = [.. data.Outputs.Select(_ => new List<double>((int)stored))];
        }
        else if (stored == data.Cases.Planned && stored * QuantileWindow.ShareKept(sampled) < 0.9 * this.mostSorted)
        {
            windows = PlaceWindows(sampled);
        }

        sieves = windows is null ? [.. Enumerable.Range(0, moments.Length).Select(NewSieve)] : null;
    }

    /// <summary>The first pass, which other analyses share.</summary>
    public void Add(RowBlock rows)
    {
        for (var output = 0; output < moments.Length; output++)
        {
            var values = rows.Numbers[output].AsSpan(0, rows.Count);
            moments[output].Add(values, data.Scales[output]);
            held?[output].AddRange(values);
            sieves?[output].Add(values);
            foreach (var window in windows?[output] ?? [])
            {
                window.Add(values);
            }
        }
    }

    public Statistics[] Complete()
    {
        var quantiles = new double[moments.Length][];
        Dictionary<int, ExactQuantiles> open = [];
        for (var output = 0; output < moments.Length; output++)
        {
            var count = moments[output].Count;
            quantiles[output] = [.. windows?[output].Select(window => window.Quantile(count)).OfType<double>() ?? []];
            if (quantiles[output].Length < Probabilities.Length)
            {
                sieves?[output].EndPass();
                open[output] = sieves?[output] ?? NewSieve(output);
            }
        }

        Finish(open);
        foreach (var (output, sieve) in open)
        {
            quantiles[output] = Array.ConvertAll(Probabilities, probability => sieve[probability]);
        }

        return [.. data.Scales.Select((scale, output) => Of(scale, moments[output], quantiles[output]))];
    }

    private static Statistics Of(OutputScale scale, Moments moments, double[] quantiles) =>
        new(
            moments.Count,
            scale.Restore(moments.Mean),
            scale.Unit * moments.Std,
            scale.Min,
            scale.Max,
            quantiles[0],
            quantiles[1],
            quantiles[2]
        );

    private ExactQuantiles NewSieve(int output) =>
        new(
            new Bracket(data.Scales[output].Min, data.Scales[output].Max, data.Cases.Stored),
            mostSorted,
            Probabilities
        );

    private QuantileWindow[][] PlaceWindows(int sampled)
    {
        List<double>[] samples = [.. data.Outputs.Select(_ => new List<double>(sampled))];
        foreach (var rows in data.Read(data.Outputs, [], data.Scattered(sampled)))
        {
            foreach (var (output, sample) in samples.Index())
            {
                sample.AddRange(rows.Numbers[output].AsSpan(0, rows.Count));
            }
        }

        return Array.ConvertAll(samples, sample =>
        {
            sample.RemoveAll(double.IsNaN);
            sample.Sort();
            double[] sorted = [.. sample];
            return Array.ConvertAll(Probabilities, probability => new QuantileWindow(
                probability,
                sorted,
                (double)data.Cases.Stored / sampled,
                mostSorted
            ));
        });
    }

    /// <summary>Shows the values again until every quantile is known.</summary>
    private void Finish(Dictionary<int, ExactQuantiles> sieveOf)
    {
        while (sieveOf.Keys.Where(output => !sieveOf[output].IsDone).ToArray() is [_, ..] outputs)
        {
            if (held is null)
            {
                foreach (var rows in data.Read([.. outputs.Select(output => data.Outputs[output])], []))
                {
                    foreach (var (column, output) in outputs.Index())
                    {
                        sieveOf[output].Add(rows.Numbers[column].AsSpan(0, rows.Count));
                    }
                }
            }

            foreach (var output in outputs)
            {
                if (held is not null)
                {
                    sieveOf[output].Add(CollectionsMarshal.AsSpan(held[output]));
                }

                sieveOf[output].EndPass();
            }
        }
    }
}

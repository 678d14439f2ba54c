using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods.Grids;

/// <summary>The main effects of a full factorial design: an output's mean at each level of each input.</summary>
/// <remarks>In part of a grid the inputs are confounded, so an unfinished run has no shares of variance.</remarks>
internal sealed class MainEffectEstimator : IEffectEstimator
{
    /// <summary>
    /// Sums of the same values in another order differ by this much of the range, and that is no effect.
    /// </summary>
    private const double Rounding = 1e-11;

    private const int MostRanked = 10_000;

    private readonly RunData data;
    private readonly Axis[] axes;
    private readonly Moments[] overall;

    /// <summary>
    /// By output and bin. The bins of all axes stand in one row, so that a value is added to them in one loop.
    /// </summary>
    private readonly double[][] sums;

    /// <summary>By output and bin: the cases without a value.</summary>
    private readonly long[][] missing;
    private readonly long[] cases;

    /// <summary>Null unless cases were skipped.</summary>
    private readonly LevelPairs? pairs;
    private readonly long[] firstCases;
    private readonly Dictionary<long, Setting>?[] settings;

    /// <summary>For each row of the block in hand, its bin on each axis.</summary>
    private int[] binsOfRows = [];

    /// <param name="mostLevels">
    /// Fewer than <see cref="GridEffects.MostLevels"/> suit a subset of the rows, in which the means of many levels
    /// would be mostly noise.
    /// </param>
    public MainEffectEstimator(RunData data, int mostLevels)
    {
        this.data = data;
        axes = new Axis[data.Factors.Count];
        var stride = 1L;
        var bins = 0;
        for (var factor = axes.Length - 1; factor >= 0; factor--)
        {
            var levels = data.Factors[factor].Levels ?? 1;
            var most = data.FactorColumns[factor].Type == ColumnType.Text ? GridEffects.MostLevels : mostLevels;
            var ranks = levels > most ? RanksOfLevels(factor, stride, levels) : null;
            axes[factor] = new Axis(stride, levels, ranks, bins, (int)Math.Min(levels, most));
            stride *= levels;
            bins += axes[factor].Bins;
        }

        overall = new Moments[data.Outputs.Length];
        sums = [.. data.Outputs.Select(_ => new double[bins])];
        missing = [.. data.Outputs.Select(_ => new long[bins])];
        cases = new long[bins];
        pairs = data.Cases.Skipped > 0 && bins <= LevelPairs.MostBins ? new LevelPairs(bins) : null;
        firstCases = new long[bins];
        settings = new Dictionary<long, Setting>?[axes.Length];
    }

    /// <summary>None, because a level follows from the index. Its value is looked up once, at the end.</summary>
    public IReadOnlyList<Column> Inputs => [];

    public void Add(RowBlock rows)
    {
        Place(rows.Indices.AsSpan(0, rows.Count));
        for (var row = 0; pairs is not null && row < rows.Count; row++)
        {
            if (rows.Messages[row] is null)
            {
                pairs.Add(binsOfRows.AsSpan(row * axes.Length, axes.Length));
            }
        }

        for (var output = 0; output < overall.Length; output++)
        {
            var values = rows.Numbers[output].AsSpan(0, rows.Count);
            AddToBins(output, values);
            overall[output].Add(values, data.Scales[output]);
        }
    }

    public Effects Complete(int output)
    {
        var hasEverySolvedCase = overall[output].Count == pairs?.Cases;
        var terms = hasEverySolvedCase ? pairs!.Fit(sums[output]) : null;
        var effects = Enumerable.Range(0, axes.Length).Select(factor => Effect(factor, output, terms));
        return new GridEffects([.. effects.OrderByDescending(effect => effect.Share)]);
    }

    /// <summary>
    /// Levels are pooled with their neighbors in size, however they were typed. Null for text, for a range too long to
    /// have been typed, and where an unfinished run lacks a level.
    /// </summary>
    private int[]? RanksOfLevels(int factor, long stride, long levels)
    {
        var column = data.FactorColumns[factor];
        if (column.Type == ColumnType.Text || levels > MostRanked)
        {
            return null;
        }

        List<double> values = [];
        var firsts = Enumerable.Range(0, (int)levels).Select(level => new CaseRange(level * stride, 1));
        foreach (var rows in data.Read([], [column], firsts))
        {
            values.AddRange(rows.Numbers[0].AsSpan(0, rows.Count));
        }

        var order = Ranks.Order([.. values]);
        if (order.Length < levels)
        {
            return null;
        }

        var ranks = new int[order.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        return ranks;
    }

    private void Place(ReadOnlySpan<long> indices)
    {
        if (binsOfRows.Length < indices.Length * axes.Length)
        {
            binsOfRows = new int[indices.Length * axes.Length];
        }

        foreach (var (factor, axis) in axes.Index())
        {
            // The rows come in case order, so a bin holds until the level changes, which spares two divisions a row.
            var (bin, end) = (0, 0L);
            for (var row = 0; row < indices.Length; row++)
            {
                if (indices[row] >= end)
                {
                    (bin, end) = axis.Locate(indices[row]);
                    firstCases[bin] = cases[bin] == 0 ? indices[row] : firstCases[bin];
                }

                cases[bin]++;
                binsOfRows[row * axes.Length + factor] = bin;
            }
        }
    }

    private void AddToBins(int output, ReadOnlySpan<double> values)
    {
        var scale = data.Scales[output];
        var (sumOf, missingOf) = (sums[output], missing[output]);
        for (var row = 0; row < values.Length; row++)
        {
            var bins = binsOfRows.AsSpan(row * axes.Length, axes.Length);
            var value = scale.Reduce(values[row]);
            if (double.IsNaN(value))
            {
                foreach (var bin in bins)
                {
                    missingOf[bin]++;
                }

                continue;
            }

            foreach (var bin in bins)
            {
                sumOf[bin] += value;
            }
        }
    }

    /// <param name="terms">
    /// By bin, what stands for the means in the share of variance; null for the means themselves.
    /// </param>
    private MainEffect Effect(int factor, int output, double[]? terms)
    {
        var settingOf = settings[factor] ??= SettingsOf(factor);
        var scale = data.Scales[output];
        var means = (
            from bin in axes[factor].AllBins
            let count = cases[bin] - missing[output][bin]
            where count > 0
            select (Bin: bin, Setting: settingOf[firstCases[bin]], Mean: sums[output][bin] / count, Count: count)
        ).ToArray();
        var range = means.Length == 0 ? double.NaN : means.Max(level => level.Mean) - means.Min(level => level.Mean);
        var center = terms is null
            ? overall[output].Mean
            : means.Sum(level => level.Count * terms[level.Bin]) / overall[output].Count;
        var between = means.Sum(level => level.Count * Math.Pow((terms?[level.Bin] ?? level.Mean) - center, 2));
        var share = range < Rounding ? 0 : Math.Min(1, between / overall[output].Squares);
        return new MainEffect(
            data.Factors[factor].Name,
            scale.IsConstant || !data.Run.IsComplete ? double.NaN : share,
            scale.IsConstant || range < Rounding ? 0 : range * scale.Unit,
            [.. means.Select(level => new LevelMean(level.Setting, scale.Restore(level.Mean), level.Count))]
        );
    }

    /// <summary>The factor's value in the first case of each of its bins, by that case.</summary>
    private Dictionary<long, Setting> SettingsOf(int factor)
    {
        var firsts = axes[factor].AllBins.Where(bin => cases[bin] > 0).Select(bin => new CaseRange(firstCases[bin], 1));
        Dictionary<long, Setting> found = [];
        foreach (var rows in data.Read([], [data.FactorColumns[factor]], firsts))
        {
            for (var row = 0; row < rows.Count; row++)
            {
                found[rows.Indices[row]] = Setting.Of(rows, 0, row);
            }
        }

        return found;
    }

    /// <summary>One factor. The last varies fastest, so a case's level is a digit of its index.</summary>
    /// <param name="Ranks">Each level's place by size; null where that is its place in the study.</param>
    /// <param name="Bins">Fewer than the levels where neighbors are pooled.</param>
    private sealed record Axis(long Stride, long Levels, int[]? Ranks, int FirstBin, int Bins)
    {
        public IEnumerable<int> AllBins => Enumerable.Range(FirstBin, Bins);

        /// <returns>A case's bin, and the first later case at another level.</returns>
        public (int Bin, long End) Locate(long index)
        {
            var step = index / Stride;
            var level = Ranks?[step % Levels] ?? step % Levels;
            return (FirstBin + (int)(Levels == Bins ? level : level * Bins / Levels), (step + 1) * Stride);
        }
    }
}

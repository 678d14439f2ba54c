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
    private readonly RunData data;
    private readonly Axis[] axes;
    private readonly Moments[] overall;
    private int[] groups = [];

    /// <param name="mostLevels">
    /// Fewer than <see cref="GridEffects.MostLevels"/> suit a subset of the rows, in which the means of many levels
    /// would be mostly noise.
    /// </param>
    public MainEffectEstimator(RunData data, int mostLevels)
    {
        this.data = data;
        overall = new Moments[data.Outputs.Length];
        axes = new Axis[data.Factors.Count];
        for (var (factor, stride) = (axes.Length - 1, 1L); factor >= 0; factor--)
        {
            var levels = data.Factors[factor].Levels ?? 1;
            var pooled = Math.Min(
                levels,
                data.FactorColumns[factor].Type == ColumnType.Text ? GridEffects.MostLevels : mostLevels
            );
            axes[factor] = new Axis(stride, levels, (int)pooled, data.Outputs.Length);
            stride *= levels;
        }
    }

    /// <summary>None, because a level follows from the index. Its value is looked up once, at the end.</summary>
    public IReadOnlyList<Column> Inputs => [];

    public void Add(RowBlock rows)
    {
        groups = groups.Length < rows.Count ? new int[rows.Count] : groups;
        foreach (var axis in axes)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                groups[row] = axis.Place(rows.Indices[row]);
            }

            for (var output = 0; output < overall.Length; output++)
            {
                AddTo(axis.Sums[output], rows.Numbers[output].AsSpan(0, rows.Count), data.Scales[output]);
            }
        }

        for (var output = 0; output < overall.Length; output++)
        {
            overall[output].Add(rows.Numbers[output].AsSpan(0, rows.Count), data.Scales[output]);
        }
    }

    public Effects Complete(int output) =>
        new GridEffects([
            .. axes.Select((axis, factor) => Effect(factor, axis, output)).OrderByDescending(effect => effect.Share),
        ]);

    private void AddTo((double Sum, long Count)[] sums, ReadOnlySpan<double> values, OutputScale scale)
    {
        for (var row = 0; row < values.Length; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                ref var group = ref sums[groups[row]];
                group = (group.Sum + scale.Reduce(values[row]), group.Count + 1);
            }
        }
    }

    private MainEffect Effect(int factor, Axis axis, int output)
    {
        var settings = axis.Settings ??= SettingsOf(factor);
        var (scale, all) = (data.Scales[output], overall[output]);
        var means = axis.Sums[output]
            .Select((group, at) => (At: at, Mean: group.Sum / group.Count, group.Count))
            .Where(group => group.Count > 0)
            .ToArray();
        var range = means.Length == 0 ? double.NaN : means.Max(group => group.Mean) - means.Min(group => group.Mean);

        // Sums of the same values in another order differ in their last digits, and that is no effect.
        var (between, reach) =
            range < 1e-11
                ? (0, 0)
                : (means.Sum(group => group.Count * Math.Pow(group.Mean - all.Mean, 2)), range * scale.Unit);
        return new MainEffect(
            data.Factors[factor].Name,
            scale.IsConstant || !data.Run.IsComplete ? double.NaN : Math.Min(1, between / all.Squares),
            scale.IsConstant ? 0 : reach,
            [
                .. means.Select(group => new LevelMean(
                    settings[axis.FirstCases[group.At]!.Value],
                    scale.Restore(group.Mean),
                    group.Count
                )),
            ]
        );
    }

    private Dictionary<long, Setting> SettingsOf(int factor) =>
        data.Read(
                [],
                [data.FactorColumns[factor]],
                axes[factor].FirstCases.OfType<long>().Select(index => new CaseRange(index, 1))
            )
            .SelectMany(rows =>
                Enumerable.Range(0, rows.Count).Select(row => (rows.Indices[row], Setting.Of(rows, 0, row)))
            )
            .ToDictionary();

    /// <summary>One factor. The last varies fastest, so a case's level is a digit of its index.</summary>
    private sealed class Axis(long stride, long levels, int groups, int outputs)
    {
        /// <summary>The first case seen in each group.</summary>
        public long?[] FirstCases { get; } = new long?[groups];

        /// <summary>The factor's value in those cases.</summary>
        public Dictionary<long, Setting>? Settings { get; set; }

        public (double Sum, long Count)[][] Sums { get; } =
        [.. Enumerable.Range(0, outputs).Select(_ => new (double, long)[groups])];

        /// <returns>The case's group of levels.</returns>
        public int Place(long index)
        {
            var level = index / stride % levels;
            var group = (int)(levels == groups ? level : level * groups / levels);
            FirstCases[group] ??= index;
            return group;
        }
    }
}

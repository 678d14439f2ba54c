using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis;

/// <summary>
/// A stored run, or one group of it, as outputs and factors. In the rows that it reads, the outputs come first, and an
/// unsolved case has none.
/// </summary>
public sealed class RunData
{
    private readonly CancellationToken cancellation;
    private readonly CaseRange range;

    public RunData(ResultStore store, StoredRun run, CancellationToken cancellation)
        : this(store, run, new CaseRange(0, long.MaxValue), CaseCounts.Of(run), RangesOf(run), cancellation) { }

    private RunData(
        ResultStore store,
        StoredRun run,
        CaseRange range,
        CaseCounts cases,
        List<(Column Column, OutputScale Scale)> outputs,
        CancellationToken cancellation
    )
    {
        Store = store;
        Run = run;
        Cases = cases;
        Outputs = [.. outputs.Select(output => output.Column)];
        Scales = [.. outputs.Select(output => output.Scale)];
        Factors = [.. run.Layout.Design.Factors.Where(factor => !factor.ForEach)];
        this.range = range;
        this.cancellation = cancellation;
    }

    public ResultStore Store { get; }

    public StoredRun Run { get; }

    public CaseCounts Cases { get; }

    /// <summary>The numeric outputs that have a value in some case.</summary>
    public Column[] Outputs { get; }

    public OutputScale[] Scales { get; }

    /// <summary>Without those of <c>for_each</c>.</summary>
    public IReadOnlyList<Factor> Factors { get; }

    public Column[] FactorColumns => [.. Factors.Select(factor => Run.Layout.Find(factor.Column)!)];

    /// <summary>The columns that <c>for_each</c> names.</summary>
    public Column[] GroupColumns =>
        [
            .. Run
                .Layout.Design.Factors.Where(factor => factor.ForEach)
                .Select(factor => Run.Layout.Find(factor.Column)!),
        ];

    /// <param name="ranges">The cases to read; all if null. Within a group, the indices start at 0.</param>
    public IEnumerable<RowBlock> Read(Column[] outputs, IEnumerable<Column> more, IEnumerable<CaseRange>? ranges = null)
    {
        var inRun = (ranges ?? [new CaseRange(0, range.Count)]).Select(part =>
            CaseRange.Between(
                range.Start + Math.Min(part.Start, range.Count),
                range.Start + Math.Min(part.End, range.Count)
            )
        );
        foreach (var rows in Store.Rows.Read(Run, [.. outputs, .. more], inRun))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var row = 0; range.Start > 0 && row < rows.Count; row++)
            {
                rows.Indices[row] -= range.Start;
            }

            if (Run.Solved < Run.Stored)
            {
                ClearUnsolved(rows, outputs);
            }

            yield return rows;
        }
    }

    /// <summary>
    /// Some of the planned cases, picked at random and the same every time. Every nth case would keep step with some
    /// input's levels, and see only a few of them.
    /// </summary>
    public CaseRange[] Scattered(int count)
    {
        var shuffle = new KeyedPermutation(Cases.Planned, new CounterRandom(0));
        var indices = new long[count];
        for (var position = 0; position < count; position++)
        {
            indices[position] = shuffle[position];
        }

        Array.Sort(indices);
        return Array.ConvertAll(indices, index => new CaseRange(index, 1));
    }

    /// <summary>For a design that repeats one sample for each group: the groups that have a case stored.</summary>
    /// <param name="withOutputs">False spares reading the outputs for their ranges, and leaves the groups none.</param>
    public IEnumerable<(IReadOnlyList<ColumnValue> For, RunData Data)> Groups(bool withOutputs)
    {
        var groups = Run
            .Layout.Design.Factors.Where(factor => factor.ForEach)
            .Aggregate(1L, (count, factor) => count * factor.Levels!.Value);
        var size = Run.Planned / groups;
        for (var group = 0L; group < groups; group++)
        {
            var cases = new CaseRange(group * size, size);
            if (GroupValuesIn(cases) is { } values)
            {
                yield return (values, Part(cases, withOutputs ? Outputs : []));
            }
        }
    }

    private static List<(Column, OutputScale)> RangesOf(StoredRun run)
    {
        List<(Column, OutputScale)> outputs = [];
        foreach (var column in run.Layout.Columns.Where(column => column.IsOutput && column.Type != ColumnType.Text))
        {
            if (run.Tally.Ranges.TryGetValue(column.Name, out var extremes))
            {
                outputs.Add((column, new OutputScale(extremes.Min, extremes.Max)));
            }
            else if (column.FixedNumber is { } value && CaseCounts.Of(run).Solved > 0)
            {
                outputs.Add((column, new OutputScale(value, value)));
            }
        }

        return outputs;
    }

    /// <summary>An output that is also an input is stored with its value even when the case is unsolved.</summary>
    private static void ClearUnsolved(RowBlock rows, Column[] outputs)
    {
        foreach (var (output, column) in outputs.Index().Where(each => each.Item.IsInput))
        {
            var values = rows.Numbers[output];
            for (var row = 0; row < rows.Count; row++)
            {
                values[row] = rows.Messages[row] is null ? column.FixedNumber ?? values[row] : double.NaN;
            }
        }
    }

    private ColumnValue[]? GroupValuesIn(CaseRange cases)
    {
        var columns = GroupColumns;
        return Read([], columns, [cases])
            .Select(rows =>
                columns
                    .Select((column, position) => (column.Name, Setting: Setting.Of(rows, position, 0)))
                    .Select(each => new ColumnValue(each.Name, each.Setting.Number, each.Setting.Text))
                    .ToArray()
            )
            .FirstOrDefault();
    }

    private RunData Part(CaseRange cases, Column[] outputs)
    {
        var (stored, unsolved) = (0L, 0L);
        var extremes = Array.ConvertAll(outputs, _ => (Min: double.PositiveInfinity, Max: double.NegativeInfinity));
        foreach (var rows in Read(outputs, [], [cases]))
        {
            stored += rows.Count;
            unsolved += rows.Count - rows.Messages.AsSpan(0, rows.Count).Count((string?)null);
            for (var output = 0; output < outputs.Length; output++)
            {
                ref var known = ref extremes[output];
                foreach (var value in rows.Numbers[output].AsSpan(0, rows.Count))
                {
                    known = (double.MinNumber(known.Min, value), double.MaxNumber(known.Max, value));
                }
            }
        }

        var ranges = outputs
            .Zip(extremes)
            .Where(each => each.Second.Min <= each.Second.Max)
            .Select(each => (each.First, new OutputScale(each.Second.Min, each.Second.Max)));
        return new RunData(Store, Run, cases, new CaseCounts(cases.Count, stored, unsolved), [.. ranges], cancellation);
    }
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Waves;

/// <summary>A block of which at least one row is stored.</summary>
/// <param name="Number">Its <c>design</c> column.</param>
internal sealed record StoredDesign(long Block, long Number, int Generation, int Group, int DrawSet, double[] Values);

/// <summary>Reads back from stored rows which design each belongs to.</summary>
/// <param name="groupSettings">For each group, the <see cref="ValueText"/> of each of its columns.</param>
internal sealed class StoredDesigns(
    Goal goal,
    IReadOnlyList<Variable> variables,
    IEnumerable<IEnumerable<string>> groupSettings
)
{
    private readonly Lazy<Dictionary<string, int>> groups = new(() =>
        groupSettings.Index().ToDictionary(each => string.Join('\0', each.Item), each => each.Index)
    );

    public IEnumerable<StoredDesign> Read(IStoredCases cases, long firstBlock, long blocks = int.MaxValue)
    {
        var lastBlock = -1L;
        foreach (var rows in cases.Read(new CaseRange(firstBlock * goal.BlockSize, blocks * goal.BlockSize)))
        {
            double[] Numbers(string column) => rows.NumbersOf(rows.Layout.Find(column)!);
            var (generations, numbers) = (Numbers(Goal.GenerationColumn), Numbers(Goal.DesignColumn));
            var draws = goal.Samples is null ? null : Numbers(Goal.DrawColumn);
            var settings = goal.ForEach.Select(column => TextsOf(rows, column)).ToArray();
            var choices = goal.Variables.Select(variable => TextsOf(rows, variable.Column)).ToArray();
            for (var row = 0; row < rows.Count; row++)
            {
                var block = (rows.Start + row) / goal.BlockSize;
                if (block != lastBlock)
                {
                    lastBlock = block;
                    yield return new StoredDesign(
                        block,
                        (long)numbers[row],
                        (int)generations[row],
                        groups.Value[string.Join('\0', settings.Select(texts => texts(row)))],
                        (int)(draws?[row] / goal.Samples ?? 0),
                        [.. variables.Zip(choices, (variable, texts) => ValueOf(variable, texts(row)))]
                    );
                }
            }
        }
    }

    private static double ValueOf(Variable variable, string text) =>
        variable.Nearest(text)
        ?? throw new OperationFailedException(
            $"the run holds {variable.Parameter.Field.Name} {text}, which its study no longer offers. "
                + "Run the study again with --fresh."
        );

    private static Func<int, string> TextsOf(RowBatch rows, string name)
    {
        var column = rows.Layout.Find(name)!;
        if (column.Type == ColumnType.Text)
        {
            var texts = rows.TextsOf(column);
            return row => texts[row] ?? "";
        }

        var numbers = rows.NumbersOf(column);
        return row => ValueText.Of(numbers[row]);
    }
}

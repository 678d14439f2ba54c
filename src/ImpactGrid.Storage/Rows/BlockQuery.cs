using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>
/// Fills blocks from a run's table or view. SQLite hands each row to a function of ours and stops only when the block
/// is full, which takes half as long as stepping to each row and asking for each column.
/// </summary>
internal sealed class BlockQuery : IDisposable
{
    private const string Function = "impactgrid_gather";

    /// <summary>SQLite's limit for one call. A wider row takes several calls.</summary>
    private const int MaxArguments = 1000;

    /// <summary>The case's index, its message and its warnings.</summary>
    private const int LeadingValues = 3;

    private const int CellsInBlock = 1_000_000;
    private const int MaxRowsInBlock = 4096;

    // Set only while our own statement runs, so the function does nothing if a user's query calls it.
    [ThreadStatic]
    private static BlockQuery? running;

    private readonly Database database;
    private readonly Statement statement;
    private readonly RowBlock block;
    private readonly int capacity;
    private readonly Target[] targets;
    private readonly TextPool messages = new();
    private int nextTarget = -1;

    /// <param name="source">The table or view.</param>
    /// <param name="warnings">The SQL for the bits of a row's warnings.</param>
    public unsafe BlockQuery(Database database, string source, string warnings, IReadOnlyList<Column> columns)
    {
        this.database = database;
        capacity = Math.Clamp(CellsInBlock / Math.Max(1, columns.Count), 1, MaxRowsInBlock);
        block = new RowBlock(columns, capacity);
        var stored = columns.Index().Where(each => each.Item.Varies).ToList();
        targets =
        [
            .. stored.Select(each =>
                each.Item.Type == ColumnType.Text
                    ? new Target(null, block.Texts[each.Index], new TextPool())
                    : new Target(block.Numbers[each.Index], null, null)
            ),
        ];

        string[] values = ["case_index", "message", warnings, .. stored.Select(each => Sql.Name(each.Item.Name))];
        var calls = values.Chunk(MaxArguments).Select(part => $"{Function}({string.Join(", ", part)})");
        database.DefineFunction(Function, &Gather);
        statement = new Statement(
            database,
            $"""
            SELECT 1 FROM {source}
            WHERE case_index >= ? AND case_index < ? AND ({string.Join(" OR ", calls)})
            ORDER BY case_index
            """
        );
    }

    /// <summary>The same block comes back each time with new rows.</summary>
    public IEnumerable<RowBlock> Read(IEnumerable<CaseRange> ranges)
    {
        foreach (var range in ranges)
        {
            statement.Bind(1, range.Start);
            statement.Bind(2, range.End);
            while (FillBlock())
            {
                database.RequireUnchanged();
                yield return block;
                block.Count = 0;
            }
        }

        database.RequireUnchanged();
        if (block.Count > 0)
        {
            yield return block;
        }
    }

    public void Dispose() => statement.Dispose();

    /// <summary>The SQL function. It is true for the row that fills the block.</summary>
    [UnmanagedCallersOnly]
    private static unsafe void Gather(nint context, int count, nint* values) =>
        Answer(context, new ReadOnlySpan<nint>(values, count));

    // This must stay apart from Gather. Our native calls skip the GC transition, so the JIT adds a GC poll after them,
    // and in Gather it would come after the return to native mode. A collection at that moment ends the process.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Answer(nint context, ReadOnlySpan<nint> values) =>
        NativeSqlite.ResultInt(context, running is { } query && query.Take(values) ? 1 : 0);

    /// <returns>Whether the block filled before the range ended.</returns>
    private bool FillBlock()
    {
        running = this;
        try
        {
            return statement.Step();
        }
        finally
        {
            running = null;
        }
    }

    /// <summary>Takes a row, or the next part of a wide one.</summary>
    private bool Take(ReadOnlySpan<nint> values)
    {
        var row = block.Count;
        if (nextTarget < 0)
        {
            block.Indices[row] = new SqlValue(values[0]).Integer;
            block.Messages[row] = messages.TextOf(new SqlValue(values[1]));
            block.Warnings[row] = new SqlValue(values[2]).Integer;
            values = values[LeadingValues..];
            nextTarget = 0;
        }

        var part = targets.AsSpan(nextTarget, values.Length);
        for (var column = 0; column < part.Length; column++)
        {
            var value = new SqlValue(values[column]);
            if (part[column].Numbers is { } numbers)
            {
                // SQLite reads NULL as zero, so only a zero needs its type checked.
                var number = value.Real;
                numbers[row] = number == 0 && value.Type == SqlType.Null ? double.NaN : number;
            }
            else
            {
                part[column].Texts![row] = part[column].Pool!.TextOf(value);
            }
        }

        nextTarget += part.Length;
        if (nextTarget == targets.Length)
        {
            nextTarget = -1;
            block.Count++;
        }

        return block.Count == capacity;
    }

    /// <summary>Where one column's values go: into its numbers, or through its pool into its texts.</summary>
    private readonly record struct Target(double[]? Numbers, string?[]? Texts, TextPool? Pool);

    /// <summary>Gives one string for a text that repeats down a column, as pipes and grades do.</summary>
    private sealed class TextPool
    {
        private const int MaxTexts = 1024;
        private const int MaxLength = 256;

        private readonly HashSet<string> known = [];
        private string previous = "";

        public string? TextOf(SqlValue value)
        {
            if (value.Type == SqlType.Null)
            {
                return null;
            }

            var bytes = value.Bytes;
            if (!Ascii.Equals(bytes, previous))
            {
                previous = bytes.Length > MaxLength ? Encoding.UTF8.GetString(bytes) : Shared(bytes);
            }

            return previous;
        }

        private string Shared(ReadOnlySpan<byte> bytes)
        {
            Span<char> letters = stackalloc char[bytes.Length];
            letters = letters[..Encoding.UTF8.GetChars(bytes, letters)];
            if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters, out var text))
            {
                text = letters.ToString();
                if (known.Count < MaxTexts)
                {
                    known.Add(text);
                }
            }

            return text;
        }
    }
}

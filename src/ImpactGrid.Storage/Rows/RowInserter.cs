using System.Runtime.InteropServices;
using System.Text;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>
/// Inserts a run's rows, many to a statement: starting a statement costs SQLite more than writing a row.
/// </summary>
internal sealed class RowInserter : IDisposable
{
    private const int ParametersInStatement = 1000;

    private readonly Database database;
    private readonly string table;
    private readonly int width;
    private readonly int rowsInStatement;
    private readonly Statement many;
    private readonly Statement one;
    private readonly Dictionary<string, byte[]> encoded = new(ReferenceEqualityComparer.Instance);

    public RowInserter(Database database, StoredRun run)
    {
        (this.database, table) = (database, RunViews.RowsTable(run.Number));
        width = 3 + run.Layout.StoredNumbers.Count + run.Layout.StoredTexts.Count;
        var row = $"({string.Join(',', Enumerable.Repeat('?', width))})";

        // OR FAIL spares SQLite a journal for each statement. The caller's transaction undoes everything on an error.
        var insert = $"INSERT OR FAIL INTO {table} VALUES ";
        rowsInStatement = Math.Max(1, ParametersInStatement / width);
        many = new Statement(database, insert + string.Join(',', Enumerable.Repeat(row, rowsInStatement)));
        one = new Statement(database, insert + row);
    }

    public void Insert(RowBatch batch)
    {
        // Left to number a row itself, SQLite takes the next index and appends without searching the tree.
        var appends = LastIndex() == batch.Start - 1;
        using var held = many.HoldConnection();
        for (var row = 0; row < batch.Count;)
        {
            var (statement, rows) = batch.Count - row >= rowsInStatement ? (many, rowsInStatement) : (one, 1);
            Bind(statement, batch, new RowSpan(row, rows, FollowsLastStep: statement == many && row > 0), appends);
            statement.Step();
            row += rows;
        }

        encoded.Clear();
        if (appends && LastIndex() != batch.Start + batch.Count - 1)
        {
            throw new InvalidOperationException($"SQLite misnumbered the cases from {batch.Start}.");
        }
    }

    public void Dispose()
    {
        many.Dispose();
        one.Dispose();
    }

    private long? LastIndex() => database.Scalar<long?>($"SELECT max(case_index) FROM {table}");

    /// <summary>
    /// A parameter keeps its value from step to step, and in a grid most cells equal the one that it last held.
    /// </summary>
    private void Bind(Statement statement, RowBatch batch, RowSpan span, bool appends)
    {
        if (!appends || !span.FollowsLastStep)
        {
            BindIndices(statement, appends ? null : batch.Start + span.First, span.Count);
        }

        BindTexts(statement, 2, batch.Messages, span);
        BindNumbers(statement, 3, batch.Warnings, span, whole: true);
        var parameter = 4;
        foreach (var column in batch.Numbers)
        {
            BindNumbers(statement, parameter++, MemoryMarshal.Cast<double, long>(column), span, whole: false);
        }

        foreach (var column in batch.Texts)
        {
            BindTexts(statement, parameter++, column, span);
        }
    }

    /// <param name="first">Null to let SQLite number the rows.</param>
    private void BindIndices(Statement statement, long? first, int rows)
    {
        for (var row = 0; row < rows; row++)
        {
            if (first is { } index)
            {
                statement.Bind(1 + row * width, index + row);
            }
            else
            {
                statement.BindNull(1 + row * width);
            }
        }
    }

    /// <param name="column">
    /// Whole numbers, or the bits of doubles, which unlike their values tell NaN equal to itself.
    /// </param>
    private void BindNumbers(Statement statement, int parameter, ReadOnlySpan<long> column, RowSpan span, bool whole)
    {
        var now = column.Slice(span.First, span.Count);
        var before = span.FollowsLastStep ? column.Slice(span.First - span.Count, span.Count) : [];
        for (var row = now.CommonPrefixLength(before); row < now.Length; row++)
        {
            if (whole)
            {
                statement.Bind(parameter + row * width, now[row]);
            }
            else
            {
                statement.Bind(parameter + row * width, BitConverter.Int64BitsToDouble(now[row]));
            }
        }
    }

    private void BindTexts(Statement statement, int parameter, string?[] column, RowSpan span)
    {
        for (var row = span.First; row < span.First + span.Count; row++, parameter += width)
        {
            if (!span.FollowsLastStep || !ReferenceEquals(column[row], column[row - span.Count]))
            {
                BindText(statement, parameter, column[row]);
            }
        }
    }

    private void BindText(Statement statement, int parameter, string? text)
    {
        if (text is null)
        {
            statement.BindNull(parameter);
            return;
        }

        if (!encoded.TryGetValue(text, out var utf8))
        {
            utf8 = GC.AllocateUninitializedArray<byte>(Encoding.UTF8.GetByteCount(text), pinned: true);
            Encoding.UTF8.GetBytes(text, utf8);
            encoded[text] = utf8;
        }

        statement.BindPinned(parameter, utf8);
    }

    /// <param name="FollowsLastStep">Whether the statement's last step took the rows just before these.</param>
    private readonly record struct RowSpan(int First, int Count, bool FollowsLastStep);
}

using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Queries;

/// <summary>Some of a run's cases and columns, as an export or the web's case table asks for them.</summary>
public sealed class CaseSelection
{
    private static readonly Column[] RowColumns =
    [
        RowColumn("case_index", ColumnType.Integer, "The case's number, from 0"),
        RowColumn("status", ColumnType.Text, "ok, failed or skipped"),
        RowColumn("message", ColumnType.Text, "Why the case is unsolved"),
        RowColumn("warnings", ColumnType.Text, "The names of its warnings"),
    ];

    private readonly ResultStore store;
    private readonly string? where;

    /// <param name="where">A SQL condition on the run's view; null for every case.</param>
    /// <param name="columns">Names, or lists of them with commas between; none for every column.</param>
    public CaseSelection(ResultStore store, StoredRun run, string? where, IReadOnlyList<string> columns)
    {
        (this.store, Run, this.where) = (store, run, where);
        Columns = columns.Count == 0 ? ColumnsOf(run) : Pick(columns);
        if (where is not null)
        {
            RequireCondition();
        }
    }

    public StoredRun Run { get; }

    public IReadOnlyList<Column> Columns { get; }

    private string Source => where is null ? Run.View : $"{Run.View} WHERE ({where}\n)";

    /// <summary>Every column of a run's view.</summary>
    public static List<Column> ColumnsOf(StoredRun run) => [.. RowColumns, .. run.Layout.Columns];

    public long Count(TimeSpan limit, CancellationToken cancellation)
    {
        if (where is null)
        {
            return Run.Stored;
        }

        using var query = ReadOnlyQuery.Start(store, $"SELECT count(*) FROM {Source}", limit, cancellation);
        return query.Read() ? query[0].Integer : 0;
    }

    public ReadOnlyQuery Read(CaseOrder order, TimeSpan limit, CancellationToken cancellation) =>
        Select(Columns, order, limit, cancellation);

    /// <summary>
    /// The same cases as <see cref="Read"/>, column by column, which is several times faster. The same block comes back
    /// each time with new rows. Its warnings are not filled in; the column of that name has them as text.
    /// </summary>
    public IEnumerable<RowBlock> ReadBlocks(CaseOrder order, CancellationToken cancellation)
    {
        using var query = new BlockQuery(store.Database, Run.View, warnings: "0", Columns);
        var isWholeRun = where is null && order == new CaseOrder();
        foreach (var block in query.Read(isWholeRun ? [new CaseRange(0, long.MaxValue)] : Ranges(order, cancellation)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return block;
        }
    }

    private ReadOnlyQuery Select(
        IEnumerable<Column> columns,
        CaseOrder order,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        var key = Require(order.Column);
        var sorted = $"{Sql.Name(key.Name)} {(order.Descending ? "DESC" : "ASC")}";
        var keys = key == RowColumns[0] ? sorted : $"{sorted} NULLS LAST, case_index";
        var names = string.Join(", ", columns.Select(column => Sql.Name(column.Name)));
        var source = order is { Skip: 0, Take: long.MaxValue }
            ? Source
            : $"{Run.View} WHERE case_index IN ({string.Join(',', Page(order, keys, limit, cancellation))})";
        return ReadOnlyQuery.Start(store, $"SELECT {names} FROM {source} ORDER BY {keys}", limit, cancellation);
    }

    /// <summary>The selected cases in their order, with consecutive ones joined.</summary>
    private IEnumerable<CaseRange> Ranges(CaseOrder order, CancellationToken cancellation)
    {
        // Few enough that their pages are still in SQLite's cache when the rows are read.
        const int MaxJoined = 4096;
        using var indices = Select([RowColumns[0]], order, TimeSpan.MaxValue, cancellation);
        var range = new CaseRange(0, 0);
        while (indices.Read())
        {
            var index = indices[0].Integer;
            if (index == range.End && range.Count < MaxJoined)
            {
                range = new CaseRange(range.Start, range.Count + 1);
            }
            else
            {
                yield return range;
                range = new CaseRange(index, 1);
            }
        }

        yield return range;
    }

    private static Column RowColumn(string name, ColumnType type, string description) =>
        new(name, name, "", description, type, IsInput: false, IsOutput: false, Varies: true);

    /// <summary>
    /// Sorts the indices alone. Under a LIMIT, SQLite keeps the best rows in a tree, which is fast only while they are
    /// few.
    /// </summary>
    private List<long> Page(CaseOrder order, string keys, TimeSpan limit, CancellationToken cancellation)
    {
        const int Few = 10_000;
        var cut = order is { Skip: <= Few, Take: <= Few } ? $" LIMIT {order.Skip + order.Take}" : "";
        using var query = ReadOnlyQuery.Start(
            store,
            $"SELECT case_index FROM {Source} ORDER BY {keys}{cut}",
            limit,
            cancellation
        );
        var indices = new List<long>();
        while (indices.Count < order.Take && query.Read())
        {
            if (query.RowsRead > order.Skip)
            {
                indices.Add(query[0].Integer);
            }
        }

        return indices;
    }

    private List<Column> Pick(IReadOnlyList<string> lists)
    {
        var problems = new ProblemList(null);

        // A label's name may itself hold a comma.
        var names = lists.SelectMany(list =>
            Find(list) is null
                ? list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                : [list]
        );
        var picked = names
            .Select(name => problems.Read(null, "columns", () => Require(name)))
            .OfType<Column>()
            .Distinct()
            .ToList();
        problems.ThrowIfAny();
        return picked.Count > 0
            ? picked
            : throw new BadInputException("name at least one column, as in case_index,status.", key: "columns");
    }

    private Column? Find(string name) =>
        ColumnsOf(Run).Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? Run.Layout.Find(name);

    private Column Require(string name) =>
        Find(name)
        ?? throw new BadInputException(
            $"run {Run.Number} has no column {Suggestion.Quote(name)}. "
                + $"{Suggestion.For(name, ColumnsOf(Run).Select(column => column.Name))}"
        );

    /// <summary>
    /// Only a whole expression compiles both bare and in brackets: a stray bracket fails the first, and an added clause
    /// the second.
    /// </summary>
    private void RequireCondition()
    {
        var problems = new ProblemList(null);
        if (string.IsNullOrWhiteSpace(where))
        {
            problems.Add("the condition is empty. Write one, such as status = 'ok', or leave it out.", key: "where");
        }
        else if (Compiles($"{Run.View} WHERE {where}"))
        {
            Compiles(Source);
        }

        problems.ThrowIfAny();

        bool Compiles(string source) =>
            problems.Try(null, "where", () =>
                ReadOnlyQuery
                    .Start(store, $"EXPLAIN SELECT 1 FROM {source}", ReadOnlyQuery.DefaultLimit, CancellationToken.None)
                    .Dispose()
            );
    }
}

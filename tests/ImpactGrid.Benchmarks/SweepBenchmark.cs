using System.Diagnostics;
using System.Globalization;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Sqlite;
using MathNet.Numerics.Statistics;

namespace ImpactGrid.Benchmarks;

/// <summary>Whole runs of the boulder sweep, beside programs that only insert.</summary>
internal sealed class SweepBenchmark : IBenchmark
{
    private const int Rows = 5_000_000;

    public string Name => "sweep";

    /// <summary>The million-case sweep with another number of speeds.</summary>
    public static string Study(int cases) =>
        string.Join(
            '\n',
            File.ReadLines(Repository.PathOf("studies", "boulder-sweep.yaml"))
                .Select(line =>
                    line.StartsWith("  velocity:", StringComparison.Ordinal)
                        ? $"  velocity: {{from: 2 m/s, to: 10 m/s, count: {cases / 10_000}}}"
                        : line
                )
        );

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var million = Middle(Rounds(() => Run(scratch, Repository.PathOf("studies", "boulder-sweep.yaml"), 1_000_000)));
        yield return new(
            "1,000,000 `pipe-beam` cases solved and stored",
            $"{million.Seconds:F1} s, {million.PeakMegabytes:F0} MB",
            "6 s, 400 MB"
        );

        // The three take turns, so that a machine whose speed drifts treats them alike.
        var small = Middle(Rounds(() => Run(scratch, scratch.Write("small.yaml", Study(Rows / 10)), Rows / 10)));
        var rounds = Rounds(() =>
            (
                Ours: Run(scratch, scratch.Write("large.yaml", Study(Rows)), Rows),
                Python: PythonSeconds(scratch),
                Bare: BareSeconds()
            )
        );
        var large = Middle(rounds.Select(round => round.Ours));
        var (python, bare) = (
            rounds.Select(round => round.Python).Median(),
            rounds.Select(round => round.Bare).Median()
        );
        yield return new(
            "5,000,000 cases solved and stored",
            $"{large.Seconds:F1} s",
            $"Python's sqlite3 only inserting: {python:F1} s"
        );
        yield return new(
            "The same, as a share of a bare insert loop's rate",
            $"{100 * bare / large.Seconds:F0}%",
            $"80%; the loop takes {bare:F1} s"
        );
        yield return new(
            "Memory at 5,000,000 and at 500,000 cases",
            $"{large.PeakMegabytes:F0} and {small.PeakMegabytes:F0} MB "
                + $"({large.PeakMegabytes / small.PeakMegabytes:F2} times)",
            "400 MB, 1.5 times"
        );
    }

    private static T[] Rounds<T>(Func<T> measure) => [.. Enumerable.Range(0, 3).Select(_ => measure())];

    private static Cost Middle(IEnumerable<Cost> rounds) => rounds.OrderBy(cost => cost.Seconds).ElementAt(1);

    private static Cost Run(Scratch scratch, string study, int cases)
    {
        var cost = Cost.OfTool(scratch, "run", study, "--db", "sweep.db");
        File.Delete(scratch.PathOf("sweep.db"));
        return cost.Output.Contains($"{cases:N0} ok", StringComparison.Ordinal)
            ? cost
            : throw new InvalidOperationException(cost.Output);
    }

    private static double PythonSeconds(Scratch scratch)
    {
        var script = Repository.PathOf("tests", "ImpactGrid.Benchmarks", "baselines", "insert_rows.py");
        var printed = Cost.Of(scratch, "/usr/bin/python3", script, "python.db", $"{Rows}").Output;
        File.Delete(scratch.PathOf("python.db"));
        return double.Parse(printed, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// One prepared statement through the native calls, 14 numbers a row, 20,000 rows a transaction, as durable as
    /// ours.
    /// </summary>
    private static double BareSeconds()
    {
        var values = Enumerable.Range(0, 14).Select(_ => Random.Shared.NextDouble()).ToArray();
        using var scratch = new Scratch();
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("bare.db"));
        store.Database.Execute(
            $"CREATE TABLE bare ({string.Join(", ", values.Select((_, column) => $"c{column} REAL"))})"
        );
        using var insert = new Statement(
            store.Database,
            $"INSERT INTO bare VALUES ({string.Join(", ", values.Select(_ => "?"))})"
        );
        var watch = Stopwatch.StartNew();
        for (var batch = 0; batch < Rows / 20_000; batch++)
        {
            store.Database.Write(() =>
            {
                for (var row = 0; row < 20_000; row++)
                {
                    for (var column = 0; column < values.Length; column++)
                    {
                        insert.Bind(column + 1, values[column]);
                    }

                    insert.Step();
                }
            });
        }

        return watch.Elapsed.TotalSeconds;
    }
}

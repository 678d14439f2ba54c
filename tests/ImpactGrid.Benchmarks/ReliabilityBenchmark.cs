using System.Text.Json;
using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Storage;
using MathNet.Numerics.Statistics;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// Both algorithms on the reference problems, beside their counterparts in OpenTURNS. The time is the CPU time of one
/// analysis within a running process. Ours includes storing every case and reading it back.
/// </summary>
internal sealed class ReliabilityBenchmark : IBenchmark
{
    private const int Seeds = 100;

    public string Name => "reliability";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));
        store.Database.Execute("PRAGMA synchronous = OFF");
        foreach (var (algorithm, counterpart) in new[] { ("robust", "subset"), ("form", "form") })
        {
            foreach (var problem in ReferenceProblem.All)
            {
                var ours = Enumerable.Range(1, Seeds).Select(seed => Solve(store, problem, algorithm, seed));
                yield return new Figure(
                    $"{problem.Name}, `{algorithm}`",
                    Describe([.. ours], problem),
                    $"OpenTURNS {counterpart}: {Describe(SolveWithOpenTurns(scratch, problem, counterpart), problem)}"
                );
            }
        }
    }

    private static Result Solve(ResultStore store, ReferenceProblem problem, string algorithm, int seed)
    {
        var started = Environment.CpuUsage.TotalTime;
        var run = store.Solve(problem.Read(algorithm, seed));
        var estimate = (ReliabilityEstimate)Analyzer.Analyze(store, run).Failure!;
        var seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds;
        store.Lifecycle.Delete(run);
        return new Result(run.Stored, seconds, estimate.Probability.Low, estimate.Probability.High, estimate.Converged);
    }

    /// <summary>A seed for which it throws has no result.</summary>
    private static List<Result> SolveWithOpenTurns(Scratch scratch, ReferenceProblem problem, string method)
    {
        var command = PythonBaseline.Command(null, "with_openturns", problem.StudyPath, method, $"{Seeds}");
        var lines = Cost.Of(scratch, "env", command).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => JsonSerializer.Deserialize<Result>(line, JsonSerializerOptions.Web)!)];
    }

    private static string Describe(List<Result> results, ReferenceProblem problem)
    {
        if (results.Count == 0)
        {
            return "no result";
        }

        var covering = results.Count(result => result.Low <= problem.Probability && problem.Probability <= result.High);
        var doubted = results.Count(result => !result.Converged);
        return $"median {results.Select(result => (double)result.Cases).Median():N0} cases "
            + $"(most {results.Max(result => result.Cases):N0}), "
            + $"{1000 * results.Select(result => result.Seconds).Median():F0} ms, "
            + $"covers {covering} of {Seeds}{(doubted == 0 ? "" : $", distrusts {doubted}")}";
    }

    private sealed record Result(long Cases, double Seconds, double Low, double High, bool Converged = true);
}

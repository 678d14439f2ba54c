using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using static ImpactGrid.Reporting.Findings.JsonParts;

namespace ImpactGrid.Reporting.Findings;

/// <summary>
/// What <c>analyze --json</c> prints. Its names are a contract. What is undefined is null, and what does not apply is
/// absent.
/// </summary>
public static class AnalysisJson
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(RunAnalysis analysis)
    {
        var run = analysis.Run;
        var json = new JsonObject
        {
            ["run"] = run.Number,
            ["study"] = run.Study,
            ["solver"] = run.Solver,
            ["method"] = run.Layout.Design.Method,
            ["seed"] = run.Seed,
            ["cases"] = run.Stored,
            ["planned"] = run.Planned,
            ["failed"] = run.Failed,
            ["skipped"] = run.Skipped,
            ["partial"] = analysis.Partial,
            ["finding"] = new JsonArray([.. analysis.Finding.Select(line => (JsonNode)line)]),
            ["notes"] = new JsonArray([.. analysis.Notes.Select(line => (JsonNode)line)]),
        };
        var method = MethodReport.Of(run);
        AddResults(json, analysis, method);
        if (analysis.Groups.Count > 0)
        {
            json["groups"] = new JsonArray([.. analysis.Groups.Select(group => GroupOf(group, method))]);
        }

        method.AddTo(json, analysis);
        return json.ToJsonString(Format);
    }

    private static JsonObject GroupOf(GroupAnalysis group, MethodReport method)
    {
        var json = new JsonObject
        {
            ["for_each"] = Map(group.For, value => value.Column, value => ValueOf(new(value.Number, value.Text))),
            ["cases"] = group.Cases.Stored,
            ["failed"] = group.Cases.Unsolved,
        };
        AddResults(json, group, method);
        return json;
    }

    private static void AddResults(JsonObject json, CaseAnalysis analysis, MethodReport method)
    {
        json["outputs"] = Map(analysis.Outputs, output => output.Column.Name, output => OutputOf(output, method));
        if (analysis.Failure is { } failure)
        {
            json["failure"] = FailureOf(failure, method);
        }
    }

    private static JsonObject OutputOf(OutputAnalysis output, MethodReport method)
    {
        var statistics = output.Statistics;
        var json = Numbers(
            ("mean", statistics.Mean),
            ("std", statistics.Std),
            ("min", statistics.Min),
            ("max", statistics.Max),
            ("p05", statistics.P05),
            ("p50", statistics.P50),
            ("p95", statistics.P95)
        );
        json["count"] = statistics.Count;
        json["constant"] = output.Constant;
        if (output.Gaps.Unbounded > 0)
        {
            json["unbounded"] = output.Gaps.Unbounded;
        }

        method.AddTo(json, output);
        return json;
    }

    private static JsonObject FailureOf(FailureEstimate failure, MethodReport method)
    {
        var json = failure.IsProbability
            ? new JsonObject
            {
                ["probability"] = Number(failure.Probability.Value),
                ["ci"] = Pair(failure.Probability.Low, failure.Probability.High),
                ["beta"] = Number(failure.Beta.Value),
                ["beta_ci"] = Pair(failure.Beta.Low, failure.Beta.High),
                ["cov"] = Number(failure.Cov),
                ["converged"] = failure.Converged,
            }
            : Numbers(("share", failure.Share));
        json["condition"] = failure.Condition;
        json["cases"] = failure.Cases;
        json["failures"] = failure.Failures;
        json["undecided"] = failure.Undecided;
        if (failure.Undecided > 0)
        {
            json["bounds"] = Pair(failure.Bounds.Low, failure.Bounds.High);
        }

        method.AddTo(json, failure);
        return json;
    }
}

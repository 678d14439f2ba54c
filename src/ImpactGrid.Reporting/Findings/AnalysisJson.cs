using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Optima;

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
            ["partial"] = analysis.Partial,
            ["finding"] = new JsonArray([.. analysis.Finding.Select(line => (JsonNode)line)]),
            ["notes"] = new JsonArray([.. analysis.Notes.Select(line => (JsonNode)line)]),
            ["outputs"] = Map(analysis.Outputs, output => output.Column.Name, OutputOf),
        };
        if (analysis.Failure is { } failure)
        {
            json["failure"] = FailureOf(failure);
        }

        if (analysis.Optima is { } optima)
        {
            OptimaJson.AddTo(json, optima);
        }

        return json.ToJsonString(Format);
    }

    private static JsonObject OutputOf(OutputAnalysis output)
    {
        var s = output.Statistics;
        var json = Numbers(
            ("mean", s.Mean),
            ("std", s.Std),
            ("min", s.Min),
            ("max", s.Max),
            ("p05", s.P05),
            ("p50", s.P50),
            ("p95", s.P95)
        );
        (json["count"], json["constant"]) = (s.Count, output.Constant);
        void AddIf(bool applies, string name, JsonNode? value)
        {
            if (applies)
            {
                json[name] = value;
            }
        }

        void Section<T>(string name, IReadOnlyList<T> items, Func<T, string> key, Func<T, JsonObject> value) =>
            AddIf(items.Count > 0, name, Map(items, key, value));

        AddIf(
            output.Blocks is not null,
            "blocks",
            new JsonObject { ["used"] = output.Blocks?.Used, ["dropped"] = output.Blocks?.Dropped }
        );
        AddIf(output.Swings.Count > 0, "nominal", Number(output.Nominal));
        Section(
            "sobol",
            output.Sobol,
            each => each.Input,
            each => Estimates([], ("first", each.First), ("total", each.Total))
        );
        Section(
            "second_order",
            output.SecondOrder,
            each => $"{each.Input},{each.Other}",
            each => Estimates([], ("second", each.Index))
        );
        Section(
            "morris",
            output.Morris,
            each => each.Input,
            each => Estimates(Numbers(("mu", each.Mu), ("sigma", each.Sigma)), ("mu_star", each.MuStar))
        );
        Section(
            "sample",
            output.Associations,
            each => each.Input,
            each => Estimates([], ("first", each.First), ("rank_correlation", each.RankCorrelation))
        );
        Section("main_effects", output.MainEffects, each => each.Input, MainEffectOf);
        Section("swings", output.Swings, each => each.Input, SwingOf);
        return json;
    }

    private static JsonObject MainEffectOf(MainEffect effect)
    {
        var json = Numbers(("share", effect.Share), ("range", effect.Range));
        json["levels"] = new JsonArray([
            .. effect.Levels.Select(level => new JsonObject
            {
                ["value"] = ValueOf(level.Level),
                ["mean"] = Number(level.Mean),
                ["cases"] = level.Cases,
            }),
        ]);
        return json;
    }

    private static JsonObject SwingOf(Swing swing)
    {
        var json = Numbers(("range", swing.Range), ("min", swing.Min), ("max", swing.Max));
        (json["at_min"], json["at_max"]) = (ValueOf(swing.AtMin), ValueOf(swing.AtMax));
        return json;
    }

    private static JsonObject FailureOf(FailureEstimate failure)
    {
        var json = failure.IsProbability
            ? new JsonObject
            {
                ["probability"] = Number(failure.Probability.Value),
                ["ci"] = Pair(failure.Probability.Low, failure.Probability.High),
                ["beta"] = Number(failure.Beta.Value),
                ["beta_ci"] = Pair(failure.Beta.Low, failure.Beta.High),
            }
            : Numbers(("share", failure.Share));
        (json["condition"], json["cases"], json["failures"], json["undecided"]) = (
            failure.Condition,
            failure.Cases,
            failure.Failures,
            failure.Undecided
        );
        if (failure.Undecided > 0)
        {
            json["bounds"] = Pair(failure.Bounds.Low, failure.Bounds.High);
        }

        return json;
    }

    private static JsonObject Estimates(JsonObject json, params (string Name, Estimate Estimate)[] estimates)
    {
        foreach (var (name, estimate) in estimates)
        {
            json[name] = Number(estimate.Value);
            json[$"{name}_ci"] = Pair(estimate.Low, estimate.High);
            json[$"{name}_differs_from_zero"] = estimate.IsDefined ? estimate.DiffersFromZero : null;
        }

        return json;
    }

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    private static JsonObject Numbers(params (string Name, double Value)[] numbers) =>
        Map(numbers, each => each.Name, each => Number(each.Value));

    private static JsonArray? Pair(double low, double high) =>
        double.IsNaN(low) && double.IsNaN(high) ? null : new JsonArray(Number(low), Number(high));

    private static JsonNode? ValueOf(Setting setting) => setting.Text is null ? Number(setting.Number) : setting.Text;

    private static JsonNode? Number(double value) => double.IsFinite(value) ? value + 0.0 : null;
}

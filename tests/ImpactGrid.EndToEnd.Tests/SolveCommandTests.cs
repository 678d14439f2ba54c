using System.Globalization;
using System.Text.Json;

namespace ImpactGrid.EndToEnd.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string[] Frame =
    [
        "solve",
        "portal-frame",
        "column_height=15 cm",
        "column_width=10mm",
        "column_depth=1.6 mm",
        "beam_mass=3.55 kgf",
        "velocity=0.8 m/s",
    ];

    private static readonly string[] Wall =
    [
        "solve",
        "buried-pipe",
        "pipe=114.3x2",
        "grade=STK400",
        "youngs_modulus=205 GPa",
        "record=記録 1.csv",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_text_has_inputs_working_with_equation_numbers_outputs_and_warnings()
    {
        var text = Tool.Run(scratch.Folder, Frame).Succeeded().Output;
        Assert.Matches(
            @"(?s)Inputs\n  column_height +150  mm\n.*mild-steel +default\n"
                + @".*Working\n.*Outputs\n.*Warnings\n  large_sway",
            text
        );

        // δ* = m V² / (2 H0), with H0 = 36.0952 N.
        Assert.Matches(@"δ\* +31\.472\d  mm +Rigid-plastic sway +eq\. 11", text);
        Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void The_curves_reach_the_peak_that_the_json_states()
    {
        var json = Tool.Run(scratch.Folder, [.. Frame, "--json", "--curves", "frame.csv"]).Json;
        Assert.Equal(
            ("ok", 150),
            (
                json.GetProperty("status").GetString(),
                json.GetProperty("inputs").GetProperty("column_height_mm").GetDouble()
            )
        );
        Assert.Equal("large_sway", json.GetProperty("warnings")[0].GetProperty("name").GetString());
        Assert.Contains(json.GetProperty("working").EnumerateArray(), step =>
            step.GetProperty("source").GetString() == "eq. 10"
        );

        var rows = File.ReadAllLines(scratch.PathOf("frame.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(
            ["curve", "time_ms", "displacement_mm", "force_kn", "static_force_kn", "bilinear_force_kn"],
            rows[0]
        );
        Assert.All(rows.Skip(1), row => Assert.Equal(row[0] == "load-displacement", row[1].Length == 0));
        var peak = rows.Where(row => row[0] == "time-history")
            .Max(row => double.Parse(row[2], CultureInfo.InvariantCulture));
        Assert.Equal(json.GetProperty("outputs").GetProperty("max_displacement_mm").GetDouble(), peak, 1e-6);
    }

    [Fact]
    public void An_impossible_case_exits_1_with_its_reason_and_writes_no_curves()
    {
        var outcome = Tool.Run(scratch.Folder, [.. Frame, "youngs_modulus=1 GPa", "--json", "--curves", "frame.csv"]);
        var json = JsonElement.Parse(outcome.Output);
        Assert.Equal((1, "failed"), (outcome.ExitCode, json.GetProperty("status").GetString()));
        Assert.Equal(JsonValueKind.Null, json.GetProperty("outputs").GetProperty("stiffness_kn_m").ValueKind);
        Assert.Contains("cannot stand", outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(scratch.PathOf("frame.csv")));
    }

    [Fact]
    public void Every_fault_in_the_arguments_and_the_record_is_listed_with_exit_2()
    {
        scratch.Write("記録 1.csv", "time_ms,a_inner,a_outer\n0,0,0\n1,err,5\n");
        var outcome = Tool.Run(scratch.Folder, [.. Wall, "fibres=51"]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("Did you mean fibers?", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("記録 1.csv:3: a_inner: 'err' is not a number", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Curves_never_overwrite_the_record()
    {
        const string Record = "time_ms,a_inner,a_outer\n0,0,0\n1,4,5\n";
        var path = scratch.Write("記録 1.csv", Record);
        Assert.Equal(2, Tool.Run(scratch.Folder, [.. Wall, "--curves", "./記録 1.csv"]).ExitCode);
        Assert.Equal(Record, File.ReadAllText(path));
    }

    [Fact]
    public void Verify_passes_and_shows_measurements_and_known_mismatches()
    {
        var checks = Tool.Run(scratch.Folder, "verify", "--json").Json.GetProperty("checks").EnumerateArray().ToList();
        Assert.Equal(
            [
                "arch",
                "arch-dynamic",
                "arch-impact",
                "beam-dynamic",
                "buried-pipe",
                "concrete-beam",
                "pipe-beam",
                "portal-frame",
            ],
            checks.Select(check => check.GetProperty("solver").GetString()).Distinct().Order()
        );
        Assert.Contains(checks, check => check.GetProperty("measured").ValueKind == JsonValueKind.Number);
        Assert.All(checks, check =>
            Assert.Equal(
                check.GetProperty("status").GetString() == "known_mismatch",
                check.GetProperty("reason").ValueKind == JsonValueKind.String
            )
        );

        var text = Tool.Run(scratch.Folder, "verify", "portal-frame").Succeeded().Output;
        Assert.Matches(@"(?s)^portal-frame\n.*known mismatch \(1\)\n.*\(1\) the printed H0.*0 failed\.\n$", text);
    }
}

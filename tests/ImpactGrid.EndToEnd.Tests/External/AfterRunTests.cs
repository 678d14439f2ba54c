using System.Text.Json;

namespace ImpactGrid.EndToEnd.Tests.External;

/// <summary>What a user gets once a run has ended: its files, and a call to a program.</summary>
public sealed class AfterRunTests : IDisposable
{
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Files_writes_what_a_case_kept_and_what_an_unsolved_one_printed()
    {
        _ = new ScriptedModel(
            site,
            "echo mesh $x > job.frd; test $x = 1 || { echo no license >&2; exit 3; }",
            cases: 2
        );
        File.AppendAllText(site.Scratch.PathOf("solvers.yaml"), "\n  keep: ['*.frd']\n");
        site.Run("run", "s.yaml").Succeeded();

        site.Run("files", "1", "--case", "0", "--out", "solved").Succeeded();
        site.Run("files", "1", "--case", "1", "--out", "unsolved").Succeeded();

        Assert.Equal("mesh 1\n", File.ReadAllText(Assert.Single(Directory.GetFiles(site.Scratch.PathOf("solved")))));
        Assert.Equal("no license\n", File.ReadAllText(site.Scratch.PathOf("unsolved/stderr.txt")));
        Assert.Contains("has stored no case 2", site.Run("files", "1", "--case", "2").Error);
    }

    [Fact]
    public void The_program_gets_the_summary_and_its_own_error_does_not_spoil_the_run()
    {
        _ = new ScriptedModel(site, "", cases: 2);
        WriteHook("cat >> told; echo no mail server >&2; exit 4");

        var outcome = site.Run("run", "s.yaml", "--on-finish", "./hook", "--json");

        Assert.True(
            JsonElement.DeepEquals(outcome.Json, JsonElement.Parse(File.ReadAllText(site.Scratch.PathOf("told"))))
        );
        Assert.Contains("exit code 4. no mail server", outcome.Error);
    }

    [Fact]
    public void A_coordinator_calls_the_program_for_a_submitted_run()
    {
        var model = new ScriptedModel(site, "", cases: 2);
        WriteHook("cat > draft; mv draft told");
        site.Run("submit", "s.yaml").Succeeded();

        site.Start("coordinator", "--on-finish", "./hook");

        Tool.Until(() => model.Lines("told").Length > 0, "the program has been called");
        Assert.Equal(
            "complete",
            JsonElement.Parse(string.Concat(model.Lines("told"))).GetProperty("state").GetString()
        );
    }

    [Fact]
    public void A_program_that_is_missing_is_refused_before_the_run()
    {
        _ = new ScriptedModel(site, "", cases: 2);

        var outcome = site.Run("run", "s.yaml", "--on-finish", "./absent");

        Assert.Equal((2, false), (outcome.ExitCode, File.Exists(site.Database)));
        Assert.Contains("--on-finish", outcome.Error);
    }

    private void WriteHook(string script)
    {
        var path = site.Scratch.Write("hook", $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}

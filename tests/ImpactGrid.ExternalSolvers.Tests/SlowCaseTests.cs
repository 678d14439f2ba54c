using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers.Tests;

public class SlowCaseTests
{
    [Fact]
    public void The_cores_reach_the_program_and_the_dispatcher()
    {
        using var model = new Wrapped(
            "echo \"{\\\"y\\\": $THREADS}\" > output.json",
            $"{Wrapped.Plain}\ncores: 4\nmax_concurrent: 2\nenvironment: {{THREADS: '{{cores}}'}}"
        );

        Assert.Equal(4, model.Y());
        Assert.Equal((4, 2), (model.Solver.Cores, model.Solver.MaxConcurrent));
    }

    [Fact]
    public async Task A_further_attempt_waits_for_its_delay_and_a_cancel_ends_the_wait()
    {
        using var model = new Wrapped(
            "echo tried >> $1/tries; exit 1",
            $"{Wrapped.Plain}\nretries: 1\nretry_delay: 1 h"
        );
        using var cancel = new CancellationTokenSource();
        var solving = Task.Run(() => model.SolveIn(SolveContext.Empty with { Cancellation = cancel.Token }));
        Tool.Until(() => model.Lines("tries").Length > 0, "the first attempt has run");
        await Task.Delay(300, TestContext.Current.CancellationToken);

        await cancel.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => solving);
        Assert.Single(model.Lines("tries"));
    }

    [Fact]
    public void A_record_has_the_attempts_and_the_files_that_keep_names()
    {
        using var model = new Wrapped(
            $"""
            test -e $1/once || {"{ touch $1/once; exit 1; }"}
            mkdir sub; echo a > job.frd; echo b > sub/part.frd; echo c > job.log; ln -s $1/model.sh link.frd
            {Wrapped.Answer}
            """,
            $"{Wrapped.Plain}\nretries: 3\nkeep: ['*.frd']"
        );

        var record = RecordOf(model);

        Assert.Equal((7, 2), (record.Index, record.Attempts));
        Assert.Equal([("job.frd", "a\n"), ("sub/part.frd", "b\n")], Texts(record));
        Assert.Empty(model.Folders);
    }

    [Fact]
    public void An_unsolved_case_has_what_its_program_printed_even_when_its_folder_is_not_kept()
    {
        using var model = new Wrapped("echo step 1; echo no license >&2; exit 3", $"{Wrapped.Plain}\nkeep_failed: 0");

        Assert.Equal([("stdout.txt", "step 1\n"), ("stderr.txt", "no license\n")], Texts(RecordOf(model)));
    }

    [Fact]
    public void A_file_past_the_limit_is_named_and_stays_in_its_folder()
    {
        using var model = new Wrapped(
            $"truncate -s {KeptFile.MostBytesPerCase} big.frd; echo a > small.frd; {Wrapped.Answer}",
            $"{Wrapped.Plain}\nkeep: '*.frd'"
        );

        Assert.Equal([("small.frd", "a\n"), ("big.frd", null)], Texts(RecordOf(model)));
        Assert.True(File.Exists(Path.Combine(Assert.Single(model.Folders), "big.frd")));
    }

    [Fact]
    public void Files_past_the_limit_on_their_number_are_counted()
    {
        using var model = new Wrapped(
            $"touch $(seq -f %g.frd 100 309); {Wrapped.Answer}",
            $"{Wrapped.Plain}\nkeep: '*.frd'"
        );

        Assert.Equal(("299.frd and 10 more", null), Texts(RecordOf(model))[^1]);
    }

    [Theory]
    [InlineData("max", 4)]
    [InlineData("min", -70)]
    [InlineData("largest", -70)]
    [InlineData("first", 1)]
    [InlineData("last", 2)]
    public void Match_picks_from_a_history(string match, double expected)
    {
        using var model = new Wrapped("printf 'u %s\\n' 1 4 -7.0D+01 2", History(match));

        Assert.Equal(expected, model.Y());
    }

    [Fact]
    public void A_history_with_a_step_that_is_no_number_has_no_peak()
    {
        using var model = new Wrapped("printf 'u %s\\n' 1 NaN 2", History("max"));

        Assert.Equal("y is not a finite number", model.Reason());
    }

    [Theory]
    [InlineData("cores: 0", "cores")]
    [InlineData("max_concurrent: 1.5", "max_concurrent")]
    [InlineData("retry_delay: 3 mm", "retry_delay")]
    [InlineData("keep: ['../*']", "not a file in the case's folder")]
    public void A_bad_value_is_refused(string line, string expected)
    {
        using var model = new Wrapped(Wrapped.Answer, $"{Wrapped.Plain}\n{line}");

        Assert.Contains(expected, Assert.Throws<BadInputException>(model.Load).Message);
    }

    private static string History(string match) =>
        $"inputs: {{x: {{default: 1}}}}\noutputs: {{y: {{pattern: 'u (\\S+)', match: {match}}}}}";

    private static CaseRecord RecordOf(Wrapped model)
    {
        List<CaseRecord> records = [];
        model.SolveIn(SolveContext.Empty with { Record = records.Add });
        return Assert.Single(records);
    }

    private static List<(string Name, string? Text)> Texts(CaseRecord record) =>
        [
            .. record.Files.Select(file =>
                (file.Name, file.Content is null ? null : Encoding.UTF8.GetString(file.Content))
            ),
        ];
}

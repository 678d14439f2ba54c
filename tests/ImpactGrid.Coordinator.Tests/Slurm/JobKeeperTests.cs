using ImpactGrid.Coordinator.Slurm;
using ImpactGrid.Inputs.Errors;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace ImpactGrid.Coordinator.Tests.Slurm;

public class JobKeeperTests
{
    private readonly FakeTimeProvider clock = new();
    private readonly PretendSlurm slurm = new();
    private readonly WarningLog log = new();
    private readonly JobKeeper keeper;

    public JobKeeperTests() => keeper = new JobKeeper(slurm, mostJobs: 3, threadsPerJob: 8, clock, log);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(8, 1)]
    [InlineData(9, 2)]
    [InlineData(long.MaxValue, 3)]
    public async Task No_more_jobs_are_submitted_than_the_work_fills(long backlog, int jobs)
    {
        await Pass(seconds: 60, backlog);

        Assert.Equal(jobs, slurm.Jobs.Count);
    }

    [Fact]
    public async Task A_job_that_reaches_its_time_limit_is_replaced_without_a_warning()
    {
        await Pass(seconds: 1, backlog: 100);
        slurm.Jobs[0] = slurm.Jobs[0] with { State = "TIMEOUT" };
        await Pass(seconds: 60, backlog: 100);

        Assert.Equal((4, 3), (slurm.Jobs.Count, slurm.Jobs.Count(job => !job.HasEnded)));
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public async Task Jobs_outlast_a_short_lull_but_not_the_end_of_the_work()
    {
        await Pass(seconds: 1, backlog: 100);
        await Pass(seconds: 10, backlog: 0);
        Assert.DoesNotContain(slurm.Jobs, job => job.HasEnded);

        await Pass(seconds: 15, backlog: 0);
        Assert.All(slurm.Jobs, job => Assert.True(job.HasEnded));
    }

    [Fact]
    public async Task A_refusal_is_reported_once_and_tried_again_ever_more_seldom()
    {
        slurm.Refusal = "Invalid partition name specified";
        await Pass(seconds: 3600, backlog: 100);

        Assert.Equal(["Slurm refused a worker job: Invalid partition name specified"], log.Warnings);
        Assert.InRange(slurm.Submissions, 2, 20);
        Assert.True(keeper.IsRefusedOutright);

        slurm.Refusal = null;
        await Pass(seconds: 301, backlog: 100);
        Assert.Equal(3, slurm.Jobs.Count);
    }

    [Fact]
    public async Task Jobs_that_fail_as_they_start_do_not_flood_the_queue()
    {
        slurm.FirstState = "FAILED";
        await Pass(seconds: 3600, backlog: 100);

        Assert.Contains("Slurm job 1 ended as FAILED", Assert.Single(log.Warnings));
        Assert.InRange(slurm.Submissions, 4, 60);
    }

    [Theory]
    [InlineData("-c 4 --comment='two words'", 4, 3)]
    [InlineData("-c4", 4, 1)]
    [InlineData("--cpus-per-task=2   --cpus-per-task 16", 16, 3)]
    [InlineData("--constraint=\"a&b\"", null, 1)]
    public void Options_are_split_as_a_shell_would_split_them(string text, int? cpus, int words)
    {
        var options = SbatchOptions.Parse(text);

        Assert.Equal((cpus, words), (options.CpusPerTask, options.Words.Count));
    }

    [Theory]
    [InlineData("--array=1-5", "cannot have --array")]
    [InlineData("-t 5 -Jmine", "cannot have -J")]
    [InlineData("--comment='open", "not closed")]
    [InlineData("job.sh", "is none")]
    public void Options_that_would_lose_track_of_the_jobs_are_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => SbatchOptions.Parse(text)).Message);

    private async Task Pass(int seconds, long backlog)
    {
        for (var second = 0; second < seconds; second++)
        {
            await keeper.Step(backlog);
            clock.Advance(TimeSpan.FromSeconds(1));
        }
    }

    private sealed class PretendSlurm : ISlurm
    {
        public List<SlurmJob> Jobs { get; private set; } = [];

        public string? Refusal { get; set; }

        public string FirstState { get; set; } = "RUNNING";

        public int Submissions { get; private set; }

        public Task<string> Submit()
        {
            Submissions++;
            if (Refusal is not null)
            {
                throw new SlurmException(Refusal);
            }

            Jobs.Add(new SlurmJob($"{Jobs.Count + 1}", FirstState, "None"));
            return Task.FromResult(Jobs[^1].Id);
        }

        public Task<List<SlurmJob>> List() => Task.FromResult(Jobs.ToList());

        public Task CancelAll()
        {
            Jobs = Jobs.ConvertAll(job => job with { State = "CANCELLED" });
            return Task.CompletedTask;
        }
    }

    private sealed class WarningLog : ILogger
    {
        public List<string> Warnings { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Warnings.Add(formatter(state, exception));
    }
}

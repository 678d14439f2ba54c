using System.Collections.Concurrent;
using System.Diagnostics;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage.Runs;
using Microsoft.Extensions.Logging;
using Spectre.Console;

namespace ImpactGrid.Cli.Running;

/// <summary>Shows a run's progress and warnings on stderr: a bar on a terminal, plain lines elsewhere.</summary>
internal sealed class RunMonitor(StoredRun run) : ILogger, ILoggerFactory
{
    private readonly ConcurrentQueue<string> warnings = new();
    private readonly TaskCompletionSource begun = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Stopwatch working = new();
    private volatile JobProgress latest = new(run.Stored, run.Planned, null);

    /// <summary>Ends once the coordinator has taken the run.</summary>
    public Task Begun => begun.Task;

    private string Line =>
        StatusText.Progress(
            latest.Stored,
            latest.Cases,
            run.Layout.Design.GoesInWaves,
            (latest.Stored - run.Stored) / working.Elapsed.TotalSeconds,
            latest.Note
        );

    public void Report(JobProgress progress)
    {
        latest = progress;
        begun.TrySetResult();

        // Time spent waiting for workers would make the rate, and so the time left, wrong.
        if (progress.Note is null)
        {
            working.Start();
        }
        else
        {
            working.Stop();
        }
    }

    public async Task Watch(Task work)
    {
        // A run that is over in a moment is not worth loading a bar for.
        if (await Task.WhenAny(work, Task.Delay(500)) != work)
        {
            await (
                Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
                    ? ShowLines(work)
                    : ShowBar(work)
            );
        }

        Flush(Console.Error.WriteLine);
        await work;
    }

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose() => Flush(Console.Error.WriteLine);

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (IsEnabled(logLevel))
        {
            warnings.Enqueue(formatter(state, exception));
        }
    }

    private async Task ShowLines(Task work)
    {
        var (elapsed, shownAt, shownNote) = (Stopwatch.StartNew(), TimeSpan.FromSeconds(-1), default(string));
        for (; !work.IsCompleted; await Task.WhenAny(work, Task.Delay(200)))
        {
            Flush(Console.Error.WriteLine);

            // Ever less often, so that a night's log stays short.
            if (
                latest.Note != shownNote
                || (elapsed.Elapsed - shownAt).TotalSeconds >= Math.Clamp(elapsed.Elapsed.TotalSeconds / 10, 1, 60)
            )
            {
                (shownAt, shownNote) = (elapsed.Elapsed, latest.Note);
                Console.Error.WriteLine($"Run {run.Number}: {Line}");
            }
        }
    }

    private async Task ShowBar(Task work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        var display = console
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 20 },
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            );
        await display.StartAsync(async context =>
        {
            var (bar, shownNote) = (context.AddTask("Starting", maxValue: run.Planned), default(string));
            for (; !work.IsCompleted; await Task.WhenAny(work, Task.Delay(100)))
            {
                var now = latest;
                if (now.Note is not null && now.Note != shownNote)
                {
                    warnings.Enqueue($"Run {run.Number}: {now.Note}");
                }

                shownNote = now.Note;
                Flush(line => console.WriteLine(line));
                (bar.Value, bar.Description) = (now.Stored, now.Note is null ? Markup.Escape(Line) : "waiting");
            }
        });
    }

    private void Flush(Action<string> write)
    {
        while (warnings.TryDequeue(out var warning))
        {
            write(warning);
        }
    }
}

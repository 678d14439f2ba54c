using System.CommandLine;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Running;

/// <summary>Gives a run's summary to the user's program. Whatever that program does, the run is not affected.</summary>
internal sealed partial class FinishHook(UserProgram program, string databasePath) : IAsyncDisposable
{
    public static readonly Option<string> Option = new("--on-finish")
    {
        Description = "A program that gets the summary's JSON on stdin when a run ends or stalls",
        HelpName = "PROGRAM",
    };

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(5);

    private readonly Lock queueing = new();
    private Task last = Task.CompletedTask;

    /// <returns>Null where the option is not given.</returns>
    public static FinishHook? Of(ParseResult parsed) =>
        parsed.GetValue(Option) is { } name
            ? new FinishHook(new UserProgram(name, Option.Name), parsed.DatabasePath())
            : null;

    /// <summary>Returns at once. The calls are made one after another, in order.</summary>
    public void Tell(StoredRun run, ILogger log)
    {
        lock (queueing)
        {
            var earlier = last;
            last = Task.Run(() => CallAfter(earlier, run.Number, log));
        }
    }

    /// <summary>Waits for the calls that are still due.</summary>
    public async ValueTask DisposeAsync() => await last;

    private async Task CallAfter(Task earlier, long number, ILogger log)
    {
        await earlier;
        try
        {
            if (SummaryOf(number) is { } summary && await program.Tell(summary + "\n", Longest) is { } fault)
            {
                LogFault(log, number, fault);
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            LogFault(log, number, fault.Message);
        }
    }

    /// <returns>Null for a run that has been deleted.</returns>
    private string? SummaryOf(long number)
    {
        using var store = ResultStore.Open(databasePath);
        return store.Runs.ByNumber(number) is { } run ? SummaryJson.Of(RunSummary.Of(store, run)) : null;
    }

    [LoggerMessage(LogLevel.Warning, "--on-finish went wrong for run {Run}: {Fault}")]
    private static partial void LogFault(ILogger log, long run, string fault);
}

using System.CommandLine;
using ImpactGrid.Coordinator;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Running;

/// <summary>Gives a run's summary to the user's program. Whatever that program does, the run is not affected.</summary>
internal sealed partial class FinishHook(UserProgram program, string databasePath)
{
    public static readonly Option<string> Option = new("--on-finish")
    {
        Description = "A program that gets the summary's JSON on stdin when a run ends or stalls",
        HelpName = "PROGRAM",
    };

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(5);

    private readonly Lock queueing = new();

    /// <summary>Ends once the calls that are due have been made.</summary>
    public Task Calls { get; private set; } = Task.CompletedTask;

    /// <returns>Null where the option is not given.</returns>
    public static FinishHook? Of(ParseResult parsed) =>
        parsed.GetValue(Option) is { } name
            ? new FinishHook(new UserProgram(name, Option.Name), parsed.DatabasePath())
            : null;

    public void Watch(CoordinatorNode node, ILogger log)
    {
        node.RunEnded += run => Tell(run, log);
        node.RunStalled += run => Tell(run, log);
    }

    /// <summary>Returns at once. The calls are made one after another, in order.</summary>
    private void Tell(StoredRun run, ILogger log)
    {
        lock (queueing)
        {
            var earlier = Calls;
            Calls = Task.Run(() => CallAfter(earlier, run, log));
        }
    }

    private async Task CallAfter(Task earlier, StoredRun run, ILogger log)
    {
        await earlier;
        try
        {
            if (SummaryOf(run) is { } summary && await program.Tell(summary + "\n", Longest) is { } fault)
            {
                LogFault(log, run.Number, fault);
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            LogFault(log, run.Number, fault.Message);
        }
    }

    /// <returns>Null for a run that has been deleted.</returns>
    private string? SummaryOf(StoredRun run)
    {
        using var store = ResultStore.Open(databasePath);
        if (store.Runs.ByNumber(run.Number) is not { } stored)
        {
            return null;
        }

        // The reason for a stall may be in no database, as when the disk is full.
        return SummaryJson.Of(RunSummary.Of(store, stored with { Note = run.Note }));
    }

    [LoggerMessage(LogLevel.Warning, "--on-finish went wrong for run {Run}: {Fault}")]
    private static partial void LogFault(ILogger log, long run, string fault);
}

using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;

namespace ImpactGrid.Reporting.Summaries;

/// <summary>Runs, workers and schedules for a terminal.</summary>
public static class StatusText
{
    public static string Of(ClusterStatus status)
    {
        var notes = status.Runs.Where(run => run.Note is not null);
        var benched = status.Workers.Where(worker => worker.Benched is not null);
        string[] parts =
        [
            RunTable(status.Runs),
            Lines(notes.Select(run => $"Run {run.Run}: {run.Note}")),
            WorkerTable(status.Workers),
            Lines(benched.Select(worker => $"{worker.Name} is benched: {worker.Benched}")),
            status.Cases is null ? "" : CaseTable(status.Cases),
            ScheduleTable(status.Schedules),
            status.Coordinator ? "" : "No coordinator service is running on this database.",
            status.Problem is null ? "" : Lines([$"The coordinator has a problem: {status.Problem}"]),
            status.MessagesSetAside > 0
                ? $"{Figures.Count(status.MessagesSetAside.Value, "message")} set aside as malformed or oversize."
                : "",
        ];
        return string.Join("\n\n", parts.Select(part => part.TrimEnd()).Where(part => part.Length > 0));
    }

    public static string Of(IReadOnlyList<RunProgress> runs) =>
        Table(
            ["run", "study", "solver", "design", "state", "stored", "cases", "unsolved", "created"],
            runs,
            run =>
                [
                    $"{run.Run}",
                    run.Study,
                    run.Solver,
                    run.Method,
                    run.State,
                    $"{run.Stored:N0}",
                    $"{run.Cases:N0}",
                    $"{run.Failed:N0}",
                    Time(run.CreatedAt),
                ],
            whenEmpty: "No runs."
        );

    public static string Line(RunProgress run) =>
        $"Run {run.Run}: {Progress(run.Stored, run.Cases, run.MayEndSooner, run.CasesPerSecond, run.Note)}";

    /// <param name="mayEndSooner">The number of cases is only the most that the run can take.</param>
    public static string Progress(long stored, long cases, bool mayEndSooner, double? rate, string? note)
    {
        var counts = $"{stored:N0} of {AtMost(mayEndSooner, $"{cases:N0}")} cases";
        if (note is not null)
        {
            return $"{counts}; {note}";
        }

        return rate > 0
            ? $"{counts}, {Rate(rate)}/s, {AtMost(mayEndSooner, Duration((cases - stored) / rate))} left"
            : counts;
    }

    private static string RunTable(IReadOnlyList<RunProgress> runs) =>
        Table(
            ["run", "study", "state", "stored", "cases", "unsolved", "cases/s", "left"],
            runs,
            run =>
                [
                    $"{run.Run}",
                    run.Study,
                    run.State,
                    $"{run.Stored:N0}",
                    $"{run.Cases:N0}",
                    $"{run.Failed:N0}",
                    Rate(run.CasesPerSecond),
                    AtMost(run.MayEndSooner, Duration(run.SecondsLeft)),
                ],
            whenEmpty: "No runs."
        );

    private static string WorkerTable(IReadOnlyList<LiveWorker> workers) =>
        Table(
            ["worker", "threads", "chunks"],
            workers,
            worker => [worker.Name, $"{worker.Threads}", $"{worker.Chunks}"],
            whenEmpty: "No live workers."
        );

    private static string CaseTable(IReadOnlyList<RunningCase> cases) =>
        Table(
            ["run", "case", "worker", "running for", "usual"],
            cases,
            each =>
                [
                    $"{each.Run}",
                    each.Count == 1 ? $"{each.Case}" : $"{each.Case} to {each.Case + each.Count - 1}",
                    each.Worker,
                    Duration(each.Seconds),
                    Duration(each.UsualSeconds),
                ],
            whenEmpty: "No running cases."
        );

    private static string ScheduleTable(IReadOnlyList<ScheduleState> schedules) =>
        Table(
            ["scheduled study", "next", "problem"],
            schedules,
            each => [each.Study, Time(each.NextDue), each.Problem ?? ""],
            whenEmpty: ""
        );

    private static string Table<T>(
        string[] headings,
        IReadOnlyList<T> rows,
        Func<T, string[]> cells,
        string whenEmpty
    ) => rows.Count == 0 ? whenEmpty : TextTable.Of(headings, rows.Select(cells)).TrimEnd();

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines.Select(TextTable.Printable));

    private static string AtMost(bool isBound, string figure) =>
        isBound && figure.Length > 0 ? $"at most {figure}" : figure;

    private static string Rate(double? rate) =>
        rate switch
        {
            null => "",
            >= 100 => $"{rate:N0}",
            _ => Figures.Number(rate.Value, 2),
        };

    private static string Duration(double? seconds) =>
        seconds switch
        {
            null => "",
            < 90 => $"{Math.Ceiling(seconds.Value):F0} s",
            < 5400 => $"{seconds / 60:F0} min",
            _ => $"{seconds / 3600:F1} h",
        };

    private static string Time(DateTimeOffset? time) => $"{time?.ToLocalTime():yyyy-MM-dd HH:mm zzz}";
}

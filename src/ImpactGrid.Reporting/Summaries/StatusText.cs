using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Summaries;

/// <summary>Runs, workers and schedules for a terminal.</summary>
public static class StatusText
{
    public static string Of(ClusterStatus status)
    {
        string[] parts =
        [
            status.Runs.Count == 0
                ? "No runs."
                : TextTable.Of(
                    ["run", "study", "state", "stored", "cases", "failed", "cases/s", "left"],
                    status.Runs.Select(run =>
                        new[]
                        {
                            $"{run.Run}",
                            run.Study,
                            run.State,
                            $"{run.Stored:N0}",
                            $"{run.Cases:N0}",
                            $"{run.Failed:N0}",
                            Rate(run.CasesPerSecond),
                            Duration(run.SecondsLeft),
                        }
                    )
                ),
            string.Join(
                '\n',
                status
                    .Runs.Where(run => run.Note is not null)
                    .Select(run => $"Run {run.Run}: {TextTable.Printable(run.Note!)}")
            ),
            status.Workers.Count == 0
                ? "No live workers."
                : TextTable.Of(
                    ["worker", "threads", "chunks"],
                    status.Workers.Select(worker => new[] { worker.Name, $"{worker.Threads}", $"{worker.Chunks}" })
                ),
            status.Schedules.Count == 0
                ? ""
                : TextTable.Of(
                    ["scheduled study", "next", "problem"],
                    status.Schedules.Select(each => new[] { each.Study, Time(each.NextDue), each.Problem ?? "" })
                ),
            status.Coordinator ? "" : "No coordinator service is running on this database.",
            status.MessagesSetAside > 0
                ? $"{Figures.Count(status.MessagesSetAside.Value, "message")} set aside as malformed or oversize."
                : "",
        ];
        return string.Join("\n\n", parts.Select(part => part.TrimEnd()).Where(part => part.Length > 0));
    }

    public static string Of(IReadOnlyList<RunProgress> runs) =>
        runs.Count == 0
            ? "No runs."
            : TextTable
                .Of(
                    ["run", "study", "solver", "design", "state", "stored", "cases", "failed", "created"],
                    runs.Select(run =>
                        new[]
                        {
                            $"{run.Run}",
                            run.Study,
                            run.Solver,
                            run.Method,
                            run.State,
                            $"{run.Stored:N0}",
                            $"{run.Cases:N0}",
                            $"{run.Failed:N0}",
                            Time(run.CreatedAt),
                        }
                    )
                )
                .TrimEnd();

    public static string Line(RunProgress run) =>
        $"Run {run.Run}: {Progress(run.Stored, run.Cases, run.CasesPerSecond, run.Note)}";

    public static string Progress(long stored, long cases, double? rate, string? note) =>
        $"{stored:N0} of {cases:N0} cases"
        + (
            note is not null ? $"; {note}"
            : rate > 0 ? $", {Rate(rate)}/s, {Duration((cases - stored) / rate)} left"
            : ""
        );

    private static string Rate(double? rate) =>
        rate is not { } known ? ""
        : known >= 100 ? $"{known:N0}"
        : Figures.Number(known, 2);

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

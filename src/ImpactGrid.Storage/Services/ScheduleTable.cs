using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Services;

/// <summary>What the coordinator remembers of one scheduled study.</summary>
/// <param name="Study">The study's name; for a file that has never been readable, the file's.</param>
/// <param name="LastDue">Every occurrence up to this moment has been dealt with.</param>
/// <param name="Problem">Why the study could not be read or run when last tried.</param>
public sealed record ScheduleState(
    string Study,
    string File,
    DateTimeOffset? LastDue,
    DateTimeOffset? NextDue,
    string? Problem
);

public sealed class ScheduleTable(Database database)
{
    public List<ScheduleState> All() =>
        database.Query(
            "SELECT study, file, last_due, next_due, problem FROM impactgrid_schedules ORDER BY study",
            row => new ScheduleState(
                row.GetString(0),
                row.GetString(1),
                Sql.Time(row[2]),
                Sql.Time(row[3]),
                row[4] as string
            )
        );

    public void Save(ScheduleState state) =>
        database.Execute(
            """
            INSERT OR REPLACE INTO impactgrid_schedules (study, file, last_due, next_due, problem)
            VALUES ($1, $2, $3, $4, $5)
            """,
            state.Study,
            state.File,
            state.LastDue,
            state.NextDue,
            state.Problem
        );

    public void Remove(string study) => database.Execute("DELETE FROM impactgrid_schedules WHERE study = $1", study);
}

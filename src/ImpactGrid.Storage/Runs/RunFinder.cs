using System.Globalization;
using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;
using Microsoft.Data.Sqlite;

namespace ImpactGrid.Storage.Runs;

/// <summary>Looks up stored runs.</summary>
public sealed class RunFinder(Database database)
{
    /// <summary>Oldest first.</summary>
    public List<StoredRun> All() => Where("1");

    /// <summary>Oldest first.</summary>
    public List<StoredRun> OfStudy(string study) => Where("study = $1", study);

    public List<StoredRun> OfSolver(string solver, string version) =>
        Where("solver = $1 AND solver_version = $2", solver, version);

    public List<StoredRun> Queued() => Where("queued AND status = 'unfinished'");

    public StoredRun? ByNumber(long number) => Where("number = $1", number).FirstOrDefault();

    public RunStatus StatusOf(StoredRun run) =>
        Enum.Parse<RunStatus>(
            database.Scalar<string>("SELECT status FROM impactgrid_runs WHERE number = $1", run.Number) ?? "canceled",
            ignoreCase: true
        );

    /// <summary>That of the study when it was last run or submitted.</summary>
    public Priority PriorityOf(StoredRun run) =>
        (Priority)database.Scalar<long>("SELECT priority FROM impactgrid_priorities WHERE run = $1", run.Number);

    /// <summary>Whether the run is complete or canceled. False for one that this database does not know.</summary>
    public bool HasEnded(Guid run) =>
        database.Scalar<string>("SELECT status FROM impactgrid_runs WHERE id = $1", run.ToString())
            is "complete"
                or "canceled";

    /// <summary>Whether the coordinator service has a run to finish, be it submitted or scheduled.</summary>
    public bool AnyForService() =>
        database.Scalar<long>(
            """
            SELECT count(*) FROM impactgrid_runs
            WHERE status = 'unfinished' AND (queued OR scheduled_for IS NOT NULL)
            """
        ) > 0;

    /// <summary>
    /// The latest run that this very study made. A night is not one: it has a seed and starting designs of its own.
    /// A run by an earlier version of the solver counts only until it is complete.
    /// </summary>
    public StoredRun? Matching(Study study)
    {
        var found = Where("study = $1 AND fingerprint = $2 AND NOT nightly", study.Name, study.Fingerprint)
            .LastOrDefault()
            ?? Where("study = $1 AND status <> 'complete' AND NOT nightly", study.Name)
                .FindLast(run => run.IsOfEarlierVersion(study));
        return found is null || MisreadRuns.IsMisread(database, found, study) ? null : found;
    }

    /// <summary>
    /// The run that a user means by a number, or by a study's name: its latest complete run, else its latest.
    /// </summary>
    public StoredRun Named(string run)
    {
        var runs = Candidates(run);
        return runs.FindLast(each => each.IsComplete) ?? runs[^1];
    }

    /// <summary>As <see cref="Named"/>, but a study's name stands for its latest run in any state.</summary>
    public StoredRun Latest(string run) => Candidates(run)[^1];

    public StudySource SourceOf(StoredRun run)
    {
        var files = database.Query(
            "SELECT name, content FROM impactgrid_files JOIN impactgrid_contents USING (hash) WHERE run = "
                + "$1 ORDER BY name",
            row => new InputFile(row.GetString(0), (byte[])row[1]),
            run.Number
        );
        return database
            .Query(
                "SELECT file_name, study_text FROM impactgrid_runs WHERE number = $1",
                row => new StudySource(row.GetString(0), row.GetString(1), files)
                {
                    ListsAsTyped = !run.Layout.Design.SortsLists,
                },
                run.Number
            )
            .FirstOrDefault()
            ?? throw new OperationFailedException($"run {run.Number} was deleted meanwhile.");
    }

    /// <summary>
    /// The files that any run has read, each by its name in the study, with the study's own path as it was typed.
    /// </summary>
    public List<(string Study, string Name)> InputFiles() =>
        database.Query(
            "SELECT DISTINCT r.file_name, f.name FROM impactgrid_runs AS r JOIN impactgrid_files AS f ON "
                + "f.run = r.number",
            row => (row.GetString(0), row.GetString(1))
        );

    private List<StoredRun> Candidates(string run)
    {
        var isNumber = long.TryParse(run, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        var studies = database.Query("SELECT DISTINCT study FROM impactgrid_runs ORDER BY 1", row => row.GetString(0));
        var runs = isNumber
            ? Where("number = $1", number)
            : OfStudy(studies.Find(study => RunViews.ShareView(study, run)) ?? run);
        if (runs.Count > 0)
        {
            return runs;
        }

        var known =
            studies.Count == 0
                ? "It holds no runs yet."
                : $"Its studies are {string.Join(", ", studies.Take(20))}; `impactgrid runs` lists their runs.";
        throw new BadInputException(
            $"there is no {(isNumber ? $"run {number}" : $"study named '{run}'")}. {known}",
            database.Path
        );
    }

    private List<StoredRun> Where(string condition, params object?[] values) =>
        database.Query($"SELECT * FROM impactgrid_runs WHERE {condition} ORDER BY number", Read, values);

    /// <summary>A run that stored no roles for its outputs takes those of today's built-in solver.</summary>
    private static RunLayout ReadLayout(SqliteDataReader row)
    {
        var layout = JsonSerializer.Deserialize((string)row["layout"], StoreJson.Default.RunLayout)!;
        return layout with
        {
            Roles = layout.Roles ?? OutputRoles.Of(SolverCatalog.BuiltIn.Find((string)row["solver"])?.Declaration),
        };
    }

    private static StoredRun Read(SqliteDataReader row) =>
        new()
        {
            Number = (long)row["number"],
            Id = Guid.Parse((string)row["id"]),
            Study = (string)row["study"],
            Solver = (string)row["solver"],
            SolverVersion = (string)row["solver_version"],
            ProductVersion = (string)row["product_version"],
            Fingerprint = (string)row["fingerprint"],
            Seed = row["seed"] as long?,
            Status = Enum.Parse<RunStatus>((string)row["status"], ignoreCase: true),
            Planned = (long)row["planned"],
            Stored = (long)row["stored"],
            Failed = (long)row["failed"],
            Cached = (long)row["cached"],
            CreatedAt = Sql.Time(row["created_at"]).GetValueOrDefault(),
            FinishedAt = Sql.Time(row["finished_at"]),
            StartedAt = Sql.Time(row["started_at"]),
            StoredAtStart = (long)row["stored_at_start"],
            Queued = (long)row["queued"] != 0,
            Nightly = (long)row["nightly"] != 0,
            ScheduledFor = Sql.Time(row["scheduled_for"]),
            Note = row["note"] as string,
            StartingDesigns = row["starting_designs"] as string,
            Layout = ReadLayout(row),
            Tally = JsonSerializer.Deserialize((string)row["tally"], StoreJson.Default.Tally)!,
        };
}

namespace ImpactGrid.EndToEnd.Tests.External;

/// <summary>
/// Gives a site the solver <c>model</c>, a shell script that answers y = 2x, and a study of it. Each start adds a line
/// to <c>starts</c> with x and the worker's id. A test steers the script through files in the site's folder, which is
/// <c>$1</c>.
/// </summary>
internal sealed class ScriptedModel
{
    /// <summary>Starts a daemon and a child, and waits until the file <c>go</c> is there.</summary>
    public const string WaitForGo = """
        test -e $1/go || (setsid sleep 600 > /dev/null 2>&1 & echo $! >> $1/ids)
        sleep 600 > /dev/null 2>&1 & echo $! >> $1/ids
        echo $$ >> $1/ids
        until test -e $1/go; do sleep 0.1; done
        """;

    private readonly Site site;

    /// <param name="before">What the script does before it answers.</param>
    public ScriptedModel(Site site, string before, int cases)
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux(),
            "This model is a shell script, and its processes are found in /proc."
        );
        this.site = site;
        site.Scratch.Write(
            "model.sh",
            $$"""
            x=$(tr -dc 0-9 < input.json)
            echo $x $PPID >> $1/starts
            {{before}}
            echo "{\"y\": $((2 * x))}" > output.json
            """
        );
        site.Environment["IMPACTGRID_SOLVERS"] = site.Scratch.Write(
            "solvers.yaml",
            """
            model:
              command: [sh, "{dir}/model.sh", "{dir}"]
              inputs: {x: integer}
              outputs: {y: number}
            """
        );
        Study(cases);
    }

    public List<(int X, int Worker)> Starts =>
        [
            .. Lines("starts")
                .Select(line => line.Split(' ').Select(int.Parse).ToList())
                .Select(each => (each[0], each[1])),
        ];

    public void Study(int cases, string more = "") =>
        site.Scratch.Write(
            "s.yaml",
            $"solver: model\nparameters:\n  x: [{string.Join(", ", Enumerable.Range(1, cases))}]\n{more}"
        );

    public void Go() => site.Scratch.Write("go", "");

    public string[] Lines(string name) =>
        File.Exists(site.Scratch.PathOf(name)) ? File.ReadAllLines(site.Scratch.PathOf(name)) : [];

    /// <summary>Each row's y, or else its message.</summary>
    public List<string> Results(int run = 1) =>
        site.Read(store =>
            store.Database.Query(
                $"SELECT coalesce(message, CAST(y AS INTEGER) || '') FROM run_{run} ORDER BY case_index",
                row => row.GetString(0)
            )
        )!;

    public void UntilWaiting() => Tool.Until(() => Lines("ids").Length == 3, "the program is waiting");

    public void UntilEnded() =>
        Tool.Until(
            () => !Lines("ids").Take(3).Any(Programs.IsRunning),
            "the program and all that it started have ended"
        );
}

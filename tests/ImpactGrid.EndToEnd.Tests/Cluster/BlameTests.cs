using System.Text.Json;
using ImpactGrid.EndToEnd.Tests.External;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>The faults of the dispatcher's simulation that are worth seeing with real processes too.</summary>
public sealed class BlameTests(BrokerFixture broker) : IClassFixture<BrokerFixture>, IDisposable
{
    private const string UntilGo = "until test -e $1/go; do sleep 0.1; done";

    private readonly Site site = new(broker.Url)
    {
        Environment = { ["IMPACTGRID_COORDINATOR"] = $"c{Guid.NewGuid():N}" },
    };

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_worker_without_a_license_is_benched_and_only_the_case_that_no_worker_can_run_is_unsolved()
    {
        var model = new ScriptedModel(site, "test -z \"$NO_LICENSE\" || exit 1\ntest $x != 3 || exit 127", cases: 20);
        site.Connected("coordinator");
        Worker();
        site.Environment["NO_LICENSE"] = "1";
        var broken = Worker();
        Tool.Until(() => site.Read(store => store.Workers.Live())!.Count == 2, "both workers are known");

        site.Run("submit", "s.yaml", "--wait").Succeeded();

        var results = model.Results();
        Assert.StartsWith("workers that solve other cases could not run this one", results[2]);
        results[2] = "6";
        Assert.Equal(Enumerable.Range(1, 20).Select(x => $"{2 * x}"), results);
        Tool.Until(
            () => site.Read(store => store.Workers.Live())!.Exists(each => each.Benched is not null),
            "it shows"
        );
        Assert.Matches($@"\.{broken.Id}\.\w+ is benched: .*exit code 1", Status());
        Assert.DoesNotContain(
            site.Read(store => store.Database.Query("SELECT worker FROM impactgrid_cases", row => row.GetString(0)))!,
            worker => worker.Contains($".{broken.Id}.")
        );
    }

    [Fact]
    public void Four_silences_and_four_preemptions_leave_a_healthy_case_to_be_solved()
    {
        var model = new ScriptedModel(site, UntilGo, cases: 1);
        var worker = Worker();
        var run = site.Start("run", "s.yaml", "--worker-timeout", "1");
        Tool.Until(
            () => site.Stored() is not null && site.Read(store => store.Workers.Running())!.Count == 1,
            "it runs"
        );
        var shown = JsonElement.Parse(Status("--cases", "--json")).GetProperty("cases").EnumerateArray();
        Assert.All(shown, each => Assert.Contains($".{worker.Id}.", each.GetProperty("worker").GetString()));

        for (var silence = 0; silence < 4; silence++)
        {
            var (losses, returns) = (Count("stopped answering"), Count("answers again"));
            worker.Signal("STOP");
            Tool.Until(() => Count("stopped answering") > losses || losses > returns, "the worker is given up");
            worker.Signal("CONT");
            Tool.Until(() => Count("answers again") > returns, "the worker is back");
        }

        Assert.Single(model.Starts);
        for (var preemption = 1; preemption <= 4; preemption++)
        {
            worker.Kill();
            worker = Worker();
            Tool.Until(() => model.Starts.Count > preemption, "the case starts again");
        }

        model.Go();
        run.Wait().Succeeded();
        Assert.Equal(["2"], model.Results());

        int Count(string words) => run.Error.Split(words).Length - 1;
    }

    [Fact]
    public void Cases_outlast_a_restart_without_the_solvers_file_a_namesake_and_a_full_disk()
    {
        Assert.SkipUnless(
            Programs.IsInstalled("prlimit"),
            "This test fills the disk by lowering a limit with prlimit."
        );
        var model = new ScriptedModel(site, $"{UntilGo}; sleep 1", cases: 2);
        Worker(threads: 2);
        var first = site.Connected("coordinator");
        site.Run("submit", "s.yaml").Succeeded();
        Tool.Until(() => site.Read(store => store.Workers.Running())!.Count == 2, "both cases run");
        first.Kill();

        using (var elsewhere = new Site(broker.Url))
        {
            var namesake = elsewhere.Start("coordinator", "--coordinator", site.Environment["IMPACTGRID_COORDINATOR"]);
            Tool.Until(() => namesake.Error.Contains("belongs to another database"), "the namesake is turned away");
        }

        var forgetful = site.Connected("coordinator", "--solvers", site.Scratch.Write("other.yaml", OtherSolver));
        Tool.Until(() => forgetful.Error.Contains("joined"), "it hears of the cases");
        Assert.Contains("needs the solver model", Status());
        forgetful.Kill();

        // A limit on file size refuses writes as a full disk does. Without W^X the runtime itself makes no large file.
        site.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        using var last = Tool.StartProgram(
            "sh",
            site.Scratch.Folder,
            site.Environment,
            "-c",
            "trap '' XFSZ; exec dotnet \"$0\" coordinator",
            Tool.Assembly
        );
        Tool.Until(() => last.Error.Contains("joined"), "it has the run again");
        LimitFiles(last, "4096");
        model.Go();
        Tool.Until(() => last.Error.Contains("will be tried again"), "the results cannot be stored");
        Tool.Until(() => Status().Contains("The coordinator has a problem: run 1 was stopped"), "the status says so");
        LimitFiles(last, "unlimited");

        site.UntilComplete();
        Assert.Equal(["2", "4"], model.Results());
        Assert.Equal(2, model.Starts.Count);
    }

    private static string OtherSolver => "other: {command: [sh], inputs: {x: integer}, outputs: {y: number}}";

    private void LimitFiles(Tool process, string bytes)
    {
        using var limit = Tool.StartProgram(
            "prlimit",
            "/",
            site.Environment,
            $"--pid={process.Id}",
            $"--fsize={bytes}:"
        );
        limit.Wait().Succeeded();
    }

    private string Status(params string[] options) =>
        site.Run(["status", "--db", site.Database, .. options]).Succeeded().Output;

    private Tool Worker(int threads = 1) => site.Connected("worker", "--threads", $"{threads}");
}

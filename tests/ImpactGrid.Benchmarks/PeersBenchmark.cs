using System.Globalization;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// The million-case boulder sweep, solved and durably stored, beside Celery and Dask with the solver vectorized in
/// NumPy. A time is that of the whole command. On the broker, both kinds of worker are connected before it starts.
/// </summary>
internal sealed class PeersBenchmark : IBenchmark
{
    private const int Cases = 1_000_000;

    private static readonly string Study = Repository.PathOf("studies", "boulder-sweep.yaml");

    public string Name => "peers";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var local = Cost.OfTool(scratch, "run", Study, "--db", "local.db");
        var dask = Cost.Of(scratch, "env", PythonBaseline.Command(null, "with_dask", "dask.db"));
        PythonBaseline.RequireAgreement(scratch.PathOf("local.db"), scratch.PathOf("dask.db"), Cases);
        var afterStart = double.Parse(dask.Output, CultureInfo.InvariantCulture);
        yield return new(
            "a million cases on one machine",
            $"{local.Seconds:F1} s",
            $"Dask: {dask.Seconds:F1} s, or {afterStart:F1} s once its cluster is up"
        );

        using var broker = new LocalBroker();
        broker.Start();
        var (ours, celery) = (OnWorker(scratch, broker.Url), OnCelery(scratch, broker.Url));
        PythonBaseline.RequireAgreement(scratch.PathOf("broker.db"), scratch.PathOf("celery.db"), Cases);
        yield return new("a million cases through RabbitMQ", $"{ours.Seconds:F1} s", $"Celery: {celery.Seconds:F1} s");
    }

    private static Cost OnWorker(Scratch scratch, string broker)
    {
        using var site = new Site(broker);
        site.Connected("worker");
        return Cost.OfTool(scratch, "run", Study, "--db", "broker.db", "--broker", broker);
    }

    private static Cost OnCelery(Scratch scratch, string broker)
    {
        using var worker = Tool.StartProgram(
            "env",
            scratch.Folder,
            new Dictionary<string, string>(),
            PythonBaseline.Command(
                broker,
                "celery",
                "--app",
                "with_celery",
                "worker",
                "--loglevel",
                "info",
                "--without-gossip",
                "--without-mingle",
                "--without-heartbeat"
            )
        );
        Tool.Until(
            () =>
                worker.HasExited ? throw new InvalidOperationException(worker.Error) : worker.Error.Contains(" ready."),
            "Celery is ready"
        );
        return Cost.Of(scratch, "env", PythonBaseline.Command(broker, "with_celery", "celery.db"));
    }
}

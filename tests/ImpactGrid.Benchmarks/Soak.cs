using System.Diagnostics;

namespace ImpactGrid.Benchmarks;

/// <summary>Keeps a cluster busy through 50 random faults, then holds every run to the rows of a local one.</summary>
internal sealed class Soak : IBenchmark
{
    private const int Faults = 50;

    private const string Study = """
        solver: arch
        parameters:
          pipe: [267.4x6.0, 318.5x6.9]
          grade: STK400
          elements: 200
          span: {from: 3 m, to: 8 m}
          half_angle: {from: 10 deg, to: 90 deg}
          load_position: {from: 0, to: 1}
        design: {method: latin-hypercube, samples: 300000, seed: 1}
        """;

    public string Name => "soak";

    public bool OnlyByName => true;

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        using var local = new Site();
        local.Run("run", local.Scratch.Write("s.yaml", Study)).Succeeded();
        using var broker = new LocalBroker();
        broker.Start();
        using var site = new Site(broker.Url);
        site.Scratch.Write("s.yaml", Study);
        string[][] commands =
        [
            ["coordinator"],
            ["worker", "--threads", "1"],
            ["worker", "--threads", "1"],
        ];
        var services = commands.Select(site.Connected).ToArray();
        var random = new Random(1);
        var faults = new Dictionary<string, Action>
        {
            ["worker killed"] = () => Restart(1 + random.Next(2), "KILL"),
            ["worker stopped"] = () => Restart(1 + random.Next(2), "TERM"),
            ["worker frozen"] = () => Freeze(1 + random.Next(2)),
            ["coordinator killed"] = () => Restart(0, "KILL"),
            ["coordinator stopped"] = () => Restart(0, "TERM"),
            ["coordinator frozen"] = () => Freeze(0),
            ["broker killed"] = () => RestartBroker(empty: false),
            ["broker emptied"] = () => RestartBroker(empty: true),
        };
        var (dealt, longestPause) = (new List<string>(), TimeSpan.Zero);
        while (dealt.Count < Faults)
        {
            // Two runs are kept unfinished, so that every fault meets work in progress.
            while (site.Read(store => store.Runs.Queued().Count) < 2)
            {
                site.Run("submit", "s.yaml", "--fresh", "--db", site.Database).Succeeded();
            }

            var (before, pause) = (Stored(), Stopwatch.StartNew());
            Tool.Until(() => Stored() > before, $"work goes on after: {dealt.LastOrDefault()}");
            longestPause = pause.Elapsed > longestPause ? pause.Elapsed : longestPause;
            Thread.Sleep(random.Next(1500));
            var (name, fault) = faults.ElementAt(random.Next(faults.Count));
            Console.Error.WriteLine($"{dealt.Count + 1}: {name}");
            dealt.Add(name);
            fault();
        }

        var runs = site.Read(store => store.Runs.All())!;
        runs.ForEach(run => site.UntilComplete(run.Number));
        var expected = local.Rows();
        var same = runs.Count(run => site.Rows(run.Number) == expected);
        yield return new(
            "Faults",
            string.Join(
                ", ",
                dealt.CountBy(name => name).OrderBy(each => each.Key).Select(each => $"{each.Key} {each.Value}")
            )
        );
        yield return new("Runs of 300,000 cases with exactly the local rows", $"{same} of {runs.Count}", "all");
        yield return new("Longest wait for new rows after a fault", $"{longestPause.TotalSeconds:F0} s", "60 s");
        if (same < runs.Count)
        {
            throw new InvalidOperationException("A run's rows differ from the local run's.");
        }

        long Stored() => site.Read(store => store.Database.Scalar<long>("SELECT sum(stored) FROM impactgrid_runs"));

        void Restart(int service, string signal)
        {
            services[service].Signal(signal);
            services[service].Wait();
            services[service] = site.Start(commands[service]);
        }

        void Freeze(int service)
        {
            services[service].Signal("STOP");
            Thread.Sleep(random.Next(2000, 16_000));
            services[service].Signal("CONT");
        }

        void RestartBroker(bool empty)
        {
            broker.Kill();
            broker.Start(empty);
        }
    }
}

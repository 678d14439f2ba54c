namespace ImpactGrid.Benchmarks;

/// <summary>How long the commands take that should feel instant.</summary>
internal sealed class StartBenchmark : IBenchmark
{
    public string Name => "start";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var study = scratch.Write("small.yaml", Tool.Run(scratch.Folder, "new", "pipe-beam").Succeeded().Output);
        yield return new("`--help`", Median(_ => ["--help"]), "0.3 s");
        yield return new(
            "`check` of the million-case sweep",
            Median(_ => ["check", Repository.PathOf("studies", "boulder-sweep.yaml")]),
            "0.3 s"
        );
        yield return new(
            "`run` of the study from `new pipe-beam`, into a new database",
            Median(round => ["run", study, "--db", $"{round}.db"]),
            "about 1 s"
        );

        string Median(Func<int, string[]> arguments)
        {
            var seconds = Enumerable.Range(0, 7).Select(round => Cost.OfTool(scratch, arguments(round)).Seconds);
            return $"{seconds.Order().ElementAt(3):F2} s";
        }
    }
}

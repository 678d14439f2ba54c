using ImpactGrid.Benchmarks;

var all = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .ToList();
if (args.Except(all.Select(benchmark => benchmark.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"No benchmark is named {unknown}. There are: {string.Join(", ", all.Select(benchmark => benchmark.Name))}"
    );
    return 2;
}

Console.WriteLine("| Benchmark | Measure | Result | Target or baseline |\n|---|---|---|---|");
foreach (
    var benchmark in all.Where(benchmark => args.Length == 0 ? !benchmark.OnlyByName : args.Contains(benchmark.Name))
)
{
    using var scratch = new Scratch();
    foreach (var figure in benchmark.Measure(scratch))
    {
        Console.WriteLine($"| {benchmark.Name} | {figure.Measure} | {figure.Result} | {figure.Target} |");
    }
}

return 0;

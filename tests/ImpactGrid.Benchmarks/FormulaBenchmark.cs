using MathNet.Numerics.Statistics;

namespace ImpactGrid.Benchmarks;

/// <summary>What formulas add to a whole run of the million-case sweep.</summary>
internal sealed class FormulaBenchmark : IBenchmark
{
    private const int Rounds = 7;

    /// <summary>One formula in each place where a study can have one.</summary>
    private const string Mixed = """
          dent_limit: =if(span > 3 m, 0.4, 0.35)
        outputs:
          mass_per_span: {formula: mass / span, unit: kg/m}
          dent_ratio: dent / diameter
        where: diameter / thickness <= 40
        failure: dent > 0.3 * diameter or utilization > 1
        """;

    /// <summary>The dearest five, since each is a further column to store.</summary>
    private const string Outputs = """
        outputs:
          mass_per_span: {formula: mass / span, unit: kg/m}
          dent_ratio: dent / diameter
          reserve: {formula: energy_capacity - impactor_mass * velocity^2 / 2, unit: kJ}
          rotation: {formula: atan(2 * beam_displacement / span), unit: deg}
          score: max(utilization, sqrt(dent / limit_dent))
        failure: utilization > 1
        """;

    public string Name => "formulas";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var plain = File.ReadAllText(Repository.PathOf("studies", "boulder-sweep.yaml"));
        var parameters = plain[..plain.IndexOf("failure:", StringComparison.Ordinal)];

        // The three take turns, so that a machine whose speed drifts treats them alike.
        string[] studies = [plain, parameters + Mixed, parameters + Outputs];
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ => Array.ConvertAll(studies, study => Run(scratch, study)))
            .ToList();
        string Added(int study)
        {
            double Share(Func<Cost, double> measure) =>
                rounds.Select(round => measure(round[study]) / measure(round[0]) - 1).Median();
            return $"{100 * Share(cost => cost.Seconds):+0;-0}% time, "
                + $"{100 * Share(cost => cost.CpuSeconds):+0;-0}% CPU";
        }

        var (seconds, cpu) = (
            rounds.Select(round => round[0].Seconds).Median(),
            rounds.Select(round => round[0].CpuSeconds).Median()
        );
        yield return new("1,000,000 `pipe-beam` cases with no formula", $"{seconds:F1} s, {cpu:F1} s of CPU");
        yield return new("With five formulas: a parameter, two outputs, `where` and `failure`", Added(1), "+10%");
        yield return new("With five outputs", Added(2), "+10%");
    }

    private static Cost Run(Scratch scratch, string study)
    {
        var cost = Cost.OfTool(scratch, "run", scratch.Write("sweep.yaml", study), "--db", "sweep.db");
        File.Delete(scratch.PathOf("sweep.db"));
        return cost.Output.Contains("1,000,000 ok", StringComparison.Ordinal)
            ? cost
            : throw new InvalidOperationException(cost.Output);
    }
}

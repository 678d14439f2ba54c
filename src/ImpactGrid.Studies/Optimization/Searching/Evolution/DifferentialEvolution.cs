using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Evolution;

/// <summary>
/// Generalized differential evolution (GDE3; Kukkonen and Lampinen, 2005). For one objective it is the method of Storn
/// and Price (1997); for several, the population is cut back as in NSGA-II. It only compares designs, so a jump in the
/// response does not mislead it.
/// </summary>
internal sealed class DifferentialEvolution(IReadOnlyList<Variable> variables, int size, RandomStream random)
{
    private const double Crossover = 0.9,
        LeastWeight = 0.4,
        MostWeight = 0.9,
        Elite = 0.2;

    /// <summary>A trial that is known or not admitted is bred again, up to this often.</summary>
    private const int Attempts = 12;

    private readonly Dictionary<Candidate, Candidate> trials = [];

    /// <summary>Best first.</summary>
    private List<Candidate> population = [];

    public void Breed(int count, Archive archive)
    {
        var first = random.Below(population.Count);
        for (var turn = 0; turn < Math.Min(count, population.Count) && !archive.IsSpent; turn++)
        {
            var parent = population[(first + turn) % population.Count];
            for (var attempt = 0; attempt < Attempts && !trials.ContainsKey(parent); attempt++)
            {
                if (archive.Add(TrialFor(parent)) is { } trial)
                {
                    trials[parent] = trial;
                }
            }
        }
    }

    /// <summary>Each trial competes with its parent alone, which keeps the population spread out.</summary>
    /// <param name="newcomers">Designs found in other ways. They compete with everyone.</param>
    public void Select(IEnumerable<Candidate> newcomers)
    {
        var survivors = population.SelectMany(SurvivorsOf);
        population = [.. ParetoOrder.BestFirst(survivors.Union(newcomers)).Take(size)];
        trials.Clear();
    }

    private Candidate[] SurvivorsOf(Candidate parent)
    {
        if (!trials.TryGetValue(parent, out var trial))
        {
            return [parent];
        }

        if (trial.Score.Covers(parent.Score))
        {
            return [trial];
        }

        return parent.Score.Covers(trial.Score) ? [parent] : [parent, trial];
    }

    // Half of the trials explore (rand/1). The others lean toward the leaders (current-to-pbest/1; Zhang and Sanderson,
    // 2009), without which a few dozen generations would not converge.
    private double[] TrialFor(Candidate parent)
    {
        var weight = double.Lerp(LeastWeight, MostWeight, random.Uniform());
        var (origin, leader) =
            random.Uniform() < 0.5
                ? (Any(), null)
                : (parent, population[random.Below((int)Math.Ceiling(Elite * population.Count))]);
        var (plus, minus, forced) = (Any(), Any(), random.Below(variables.Count));
        var values = (double[])parent.Values.Clone();
        foreach (var (index, variable) in variables.Index())
        {
            if (index != forced && random.Uniform() >= Crossover)
            {
                continue;
            }

            double At(Candidate design) => variable.PositionOf(design.Values[index]);
            var position = At(origin) + weight * (At(leader ?? origin) - At(origin) + At(plus) - At(minus));

            // Stopping halfway to a bound keeps the population from piling up on it. The pattern search reaches the
            // bound itself.
            values[index] = variable.ValueAt(
                position is < 0 or > 1 ? (At(parent) + Math.Clamp(position, 0, 1)) / 2 : position
            );
        }

        return values;
    }

    private Candidate Any() => random.Pick(population);
}

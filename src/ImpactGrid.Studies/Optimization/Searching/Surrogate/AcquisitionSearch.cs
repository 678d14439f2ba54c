using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Finds the new design that the models think most worth solving. It screens designs from all over the space and from
/// around the leaders, and improves the best of them by differential evolution, which can follow a narrow ridge.
/// </summary>
internal sealed class AcquisitionSearch(SearchSpace space, Archive archive, RandomStream random)
{
    private const int Population = 12,
        MostLevelsSwept = 160;

    private readonly int screened = 80 + 20 * space.Variables.Count;
    private readonly int generations = Math.Min(4 + 6 * space.Continuous.Length + 2 * space.Listed.Length, 60);

    /// <summary>The last search's runners-up, which are often still good.</summary>
    private List<double[]> carried = [];

    /// <param name="leaders">Designs near which better ones are likely, the likeliest first.</param>
    /// <returns>Null where it met no design that is new and admitted.</returns>
    public double[]? Best(
        Func<double[], double, double> worthOf,
        IReadOnlyList<Candidate> leaders,
        Predicate<double[]>? isEligible = null
    )
    {
        Rated Rate(double[] values, double toBeat)
        {
            var worth = worthOf(space.FeaturesOf(values), toBeat);
            var counts =
                worth > toBeat
                && archive.Find(values) is null
                && isEligible?.Invoke(values) != false
                && space.Admits(values);
            return new Rated(values, counts ? worth : double.NegativeInfinity);
        }

        var population = new List<Rated>();
        foreach (var values in carried.Concat(Enumerable.Range(0, screened).Select(turn => Draw(turn, leaders))))
        {
            Enter(population, values, Rate);
        }

        if (population.Count == 0)
        {
            return null;
        }

        Sweep(population, Rate);
        for (var generation = 0; generation < generations; generation++)
        {
            Breed(population, Rate);
        }

        Sweep(population, Rate);
        carried = [.. population.Skip(1).Take(Population / 4).Select(each => each.Values)];
        return population[0].Values;
    }

    /// <summary>Keeps the population best first, and without repeats.</summary>
    private static void Enter(List<Rated> population, double[] values, Func<double[], double, Rated> rate)
    {
        var toBeat = population.Count == Population ? population[^1].Worth : double.NegativeInfinity;
        var rated = rate(values, toBeat);
        if (rated.Worth > toBeat && !population.Exists(each => each.Values.AsSpan().SequenceEqual(values)))
        {
            population.Insert(population.FindLastIndex(each => each.Worth >= rated.Worth) + 1, rated);
            if (population.Count > Population)
            {
                population.RemoveAt(Population);
            }
        }
    }

    private double[] Draw(int turn, IReadOnlyList<Candidate> leaders)
    {
        if (turn % 2 == 0)
        {
            // A little past the ends, so that the bounds themselves are drawn.
            return [.. space.Variables.Select(variable => variable.AtCoordinate(1.1 * random.Uniform() - 0.05))];
        }

        var leader = leaders[(int)(leaders.Count * Math.Pow(random.Uniform(), 3))];
        return space.Perturbed(leader.Values, 0.3 * Math.Pow(1e-3, random.Uniform()), random);
    }

    /// <summary>
    /// Tries the best design with each other pipe or word, since neighbors in a list need not be alike.
    /// </summary>
    private void Sweep(List<Rated> population, Func<double[], double, Rated> rate)
    {
        foreach (var index in space.Listed)
        {
            var best = population[0].Values;
            var first = Math.Max(0, (long)best[index] - MostLevelsSwept);
            var end = Math.Min(space.Variables[index].Levels!.Value, (long)best[index] + MostLevelsSwept);
            for (var level = first; level < end; level++)
            {
                Enter(population, [.. best[..index], level, .. best[(index + 1)..]], rate);
            }
        }
    }

    private void Breed(List<Rated> population, Func<double[], double, Rated> rate)
    {
        for (var member = 0; member < population.Count; member++)
        {
            var parent = population[member];
            var values =
                random.Uniform() < 0.2
                    ? space.Perturbed(parent.Values, 0.2 * Math.Pow(1e-2, random.Uniform()), random)
                    : TrialFor(parent.Values, population);
            var trial = rate(values, parent.Worth);
            if (trial.Worth > parent.Worth)
            {
                population[member] = trial;
            }
        }

        population.Sort((one, other) => other.Worth.CompareTo(one.Worth));
    }

    private double[] TrialFor(double[] parent, List<Rated> population)
    {
        var leader = population[random.Below(Math.Min(3, population.Count))].Values;
        var (plus, minus) = (random.Pick(population).Values, random.Pick(population).Values);
        var weight = 0.4 + 0.6 * random.Uniform();
        var values = new double[parent.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var variable = space.Variables[index];
            double At(double[] design) => variable.CoordinateOf(design[index]);
            values[index] =
                variable.Kind == VariableKind.Continuous
                    ? variable.AtCoordinate(At(parent) + weight * (At(leader) - At(parent) + At(plus) - At(minus)))
                    : (random.Uniform() < 0.7 ? parent : plus)[index];
        }

        return values;
    }

    private readonly record struct Rated(double[] Values, double Worth);
}

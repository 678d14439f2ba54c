using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Reliability.Algorithms;

/// <summary>What one group's probability is to be found from.</summary>
/// <param name="Discrete">For each drawn input, whether it moves in steps.</param>
/// <param name="Cov">The coefficient of variation to reach.</param>
/// <param name="Budget">The most cases.</param>
internal sealed record ReliabilityProblem(bool[] Discrete, double Cov, long Budget, CounterRandom Random);

/// <summary>Finds one group's probability of failure in stages, which share its budget.</summary>
internal abstract class ReliabilityAlgorithm(ReliabilityProblem problem)
{
    private int streams;

    protected ReliabilityProblem Problem => problem;

    /// <summary>The cases that the budget still allows.</summary>
    protected long Left { get; private set; } = problem.Budget;

    /// <summary>The waves, as <see cref="Waves"/> describes them. None is empty.</summary>
    public IEnumerable<Trial[]> Run()
    {
        foreach (var wave in Stages().SelectMany(stage => stage.Within(Left)).Where(wave => wave.Length > 0))
        {
            Left -= wave.Length;
            yield return wave;
        }
    }

    /// <summary>Each stage has run when the sequence goes on after yielding it.</summary>
    protected abstract IEnumerable<IEnumerable<Trial[]>> Stages();

    /// <summary>Random numbers for one stage, so that how many it takes has no effect on the others.</summary>
    protected NormalStream NewStream() => new(problem.Random.Stream(streams++), problem.Discrete.Length);
}

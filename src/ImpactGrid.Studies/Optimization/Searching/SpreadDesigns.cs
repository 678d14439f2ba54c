using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>Designs spread over the whole space, for a search that knows nothing yet or has no better idea.</summary>
internal sealed class SpreadDesigns(SearchSpace space, Archive archive, RandomStream random)
{
    private const int MostDraws = 200,
        MostRepairSteps = 2000;

    /// <summary>A Latin hypercube, in which a design that is not admitted gives way to a random one.</summary>
    /// <param name="valueAt">A variable's value at a share of its range.</param>
    public void AddHypercube(int count, Func<Variable, double, double> valueAt)
    {
        var strata = space.Variables.Select(_ => new KeyedPermutation(count, random.Branch())).ToArray();
        for (var design = 0; design < count; design++)
        {
            double[] values =
            [
                .. space.Variables.Select(
                    (variable, index) => valueAt(variable, (strata[index][design] + random.Uniform()) / count)
                ),
            ];
            if (archive.Add(values) is null && AddRandom() is null)
            {
                break;
            }
        }
    }

    /// <summary>The design that misses the conditions on inputs by least, of those that a short search meets.</summary>
    public double[] NearestToAdmitted() => Repaired(Draw());

    /// <summary>Null where no new design that is admitted turns up.</summary>
    public Candidate? AddRandom()
    {
        for (var draw = 0; draw < MostDraws && !archive.IsSpent; draw++)
        {
            if (archive.Add(Draw()) is { } design)
            {
                return design;
            }
        }

        for (var attempt = 0; attempt < 3 && space.HasConditions && !archive.IsSpent; attempt++)
        {
            if (archive.Add(Repaired(Draw())) is { } design)
            {
                return design;
            }
        }

        return null;
    }

    private double[] Draw() => [.. space.Variables.Select(variable => variable.ValueAt(random.Uniform()))];

    /// <summary>
    /// Walks downhill on the shortfall of the conditions on inputs, which may admit too small a part of the space for
    /// a random draw to hit.
    /// </summary>
    private double[] Repaired(double[] values)
    {
        var shortfall = space.Shortfall(values);
        for (var step = 0; step < MostRepairSteps && shortfall > 0; step++)
        {
            var moved = space.Perturbed(values, Math.Pow(1e-3, random.Uniform()), random);
            var left = space.Shortfall(moved);
            if (left <= shortfall)
            {
                (values, shortfall) = (moved, left);
            }
        }

        return values;
    }
}

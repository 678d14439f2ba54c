using ImpactGrid.Studies.Optimization.Searching.Numerics;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Chooses the designs that the models learn from, since their cost grows with the cube of the number.
/// </summary>
internal static class TrainingSet
{
    private const int MostDesigns = 150;

    /// <summary>
    /// The designs nearest to the leaders for detail, and the others as far apart as can be for the outline.
    /// </summary>
    public static List<Candidate> Of(List<Candidate> designs, IReadOnlyList<Candidate> leaders, SearchSpace space)
    {
        if (designs.Count <= MostDesigns)
        {
            return designs;
        }

        var features = designs.ConvertAll(design => space.FeaturesOf(design.Values));
        var gaps = designs.ConvertAll(_ => double.PositiveInfinity);
        var chosen = new List<Candidate>();
        void Choose(int index)
        {
            chosen.Add(designs[index]);
            for (var other = 0; other < gaps.Count; other++)
            {
                gaps[other] = Math.Min(gaps[other], Vectors.SquaredDistance(features[index], features[other]));
            }
        }

        foreach (var leader in leaders.Take(MostDesigns / 5))
        {
            Choose(designs.IndexOf(leader));
        }

        // One design in each shell around the leaders, so that a crowd of near repeats does not take every place.
        var byDistance = Enumerable
            .Range(0, designs.Count)
            .Where(index => gaps[index] > 0)
            .OrderBy(index => gaps[index]);
        foreach (var (index, distance) in byDistance.Select(index => (index, gaps[index])).ToList())
        {
            if (chosen.Count < MostDesigns * 2 / 3 && gaps[index] >= distance / 4)
            {
                Choose(index);
            }
        }

        while (chosen.Count < MostDesigns && gaps.Max() is > 0 and var widest)
        {
            Choose(gaps.IndexOf(widest));
        }

        return chosen;
    }
}

using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Aims a design at the second, third or fourth place, among the pipes or words that are not ahead of it. The models
/// otherwise try only designs that might win, and the runners-up would be whatever the first wave happened to hold.
/// </summary>
internal sealed class RivalFamilies(SearchSpace space, List<Candidate> designs)
{
    private const int Places = 3;

    /// <summary>The best feasible design of each of the leading families.</summary>
    private readonly Candidate[] ranked =
    [
        .. designs
            .Where(design => design.Score.IsFeasible)
            .OrderBy(design => design.Score, Score.Order)
            .DistinctBy(design => design.Family)
            .Take(Places + 1),
    ];

    /// <summary>The design that holds a place now, and a test of which designs may take it.</summary>
    /// <param name="turn">Successive turns go through the places.</param>
    /// <returns>Null where only one family is known to hold.</returns>
    public (Candidate ToBeat, Predicate<double[]> IsEligible)? For(int turn)
    {
        if (ranked.Length < 2)
        {
            return null;
        }

        var place = 1 + turn % (ranked.Length - 1);
        return (ranked[place], values => !Array.Exists(ranked[..place], ahead => IsOfFamily(values, ahead)));
    }

    private bool IsOfFamily(double[] values, Candidate member) =>
        Array.TrueForAll(space.Listed, index => values[index] == member.Values[index]);
}

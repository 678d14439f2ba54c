namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// How good a design is. Designs rank by Deb's rules (2000): feasible before infeasible, and the infeasible by how far
/// they miss.
/// </summary>
/// <param name="Costs">The objectives, signed so that less is better.</param>
/// <param name="Violation">
/// The shortfalls as shares of their limits, summed. Zero only if feasible; infinite if a case failed or lacks a value.
/// </param>
/// <param name="Broken">A bit for each constraint that does not hold.</param>
public sealed record Score(double[] Costs, double Violation, ulong Broken)
{
    public const int MostConstraints = 64;

    /// <summary>Best first. With several objectives, the first decides.</summary>
    public static Comparer<Score> Order { get; } =
        Comparer<Score>.Create(
            (a, b) =>
                a.Violation != b.Violation
                    ? a.Violation.CompareTo(b.Violation)
                    : a.Costs.AsSpan().SequenceCompareTo(b.Costs)
        );

    public bool IsFeasible => Violation == 0;

    public bool IsSolved => double.IsFinite(Violation);

    /// <summary>The score of a design that must stand both scenarios.</summary>
    public Score WorstWith(Score other) =>
        new([.. Costs.Zip(other.Costs, Math.Max)], Math.Max(Violation, other.Violation), Broken | other.Broken);

    /// <summary>Whether it is at least as good in every way.</summary>
    public bool Covers(Score other)
    {
        if (Violation != other.Violation)
        {
            return Violation < other.Violation;
        }

        for (var objective = 0; objective < Costs.Length; objective++)
        {
            if (Costs[objective] > other.Costs[objective])
            {
                return false;
            }
        }

        return true;
    }

    public bool Dominates(Score other) => Covers(other) && !other.Covers(this);
}

public interface IScored
{
    Score Score { get; }
}

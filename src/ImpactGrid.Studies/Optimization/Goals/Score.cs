namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// How good a design is. Designs rank by Deb's rules (2000): feasible before infeasible, and the infeasible by how far
/// they miss.
/// </summary>
/// <param name="Costs">The objectives, signed so that less is better.</param>
/// <param name="Violation">
/// The shortfalls as shares of their limits, summed. Zero only if feasible; infinite if a case is unsolved or lacks a
/// value.
/// </param>
/// <param name="Broken">A bit for each constraint that does not hold.</param>
/// <param name="Margins">
/// For models: each constraint's room at its worst, negative where it is broken. The avoided warnings come last.
/// </param>
public sealed record Score(double[] Costs, double Violation, ulong Broken, double[] Margins)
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

    /// <summary>The score under limits that are each this much nearer, in the terms of <see cref="Margins"/>.</summary>
    internal Score Tightened(double[] amounts)
    {
        double[] margins = [.. Margins.Zip(amounts, (margin, amount) => margin - amount)];
        var added = margins
            .Zip(Margins, (now, before) => now < 0 && now < before ? Math.Min(before, 0) - now : 0)
            .Sum();
        return this with { Violation = Violation + added, Margins = margins };
    }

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

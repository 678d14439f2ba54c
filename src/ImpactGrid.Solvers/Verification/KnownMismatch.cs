namespace ImpactGrid.Solvers.Verification;

/// <summary>Why ours differs from a published value, and by how much.</summary>
/// <param name="Percent">The difference from the published value, to two decimals as <c>verify</c> prints it.</param>
public sealed record KnownMismatch(double Percent, string Reason)
{
    /// <summary>In percentage points. It is above the rounding of two decimals, and far below any tolerance.</summary>
    private const double Slack = 0.02;

    public bool AccountsFor(double difference) => Math.Abs(100 * difference - Percent) <= Slack;

    /// <summary>Gives each check the mismatch that is listed for its source and quantity, if there is one.</summary>
    public static IEnumerable<PaperCheck> Mark(
        IEnumerable<PaperCheck> checks,
        IReadOnlyList<(string Source, string Quantity, double Percent, string Reason)> known
    )
    {
        var mismatches = known.ToDictionary(
            each => (each.Source, each.Quantity),
            each => new KnownMismatch(each.Percent, each.Reason)
        );
        return checks.Select(check =>
            check with
            {
                KnownMismatch = mismatches.GetValueOrDefault((check.Source, check.Quantity)),
            }
        );
    }
}

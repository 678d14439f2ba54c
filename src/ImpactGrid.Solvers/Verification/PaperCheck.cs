namespace ImpactGrid.Solvers.Verification;

/// <summary>One published value or closed form beside ours.</summary>
/// <param name="Source">Where it comes from, such as "Table 5" or "closed form".</param>
/// <param name="Tolerance">The relative difference that passes.</param>
public sealed record PaperCheck(
    string Source,
    string Quantity,
    string Unit,
    double Paper,
    double Ours,
    double Tolerance
)
{
    /// <summary>The tolerance of a comparison that is shown as it comes out, and neither passes nor fails.</summary>
    public const double NotJudged = double.NaN;

    /// <summary>What the closed-form solver gives for the same case.</summary>
    public double? ClosedForm { get; init; }

    /// <summary>What the paper's own experiment gave.</summary>
    public double? Measured { get; init; }

    public KnownMismatch? KnownMismatch { get; init; }

    /// <summary>Relative to the paper's value, or absolute where that is zero.</summary>
    public double Difference => Paper == 0 ? Ours : (Ours - Paper) / Math.Abs(Paper);

    public bool Agrees => Math.Abs(Difference) <= Tolerance;

    /// <summary>Whether ours differs by the known amount. A reason accounts for that amount and for no other.</summary>
    public bool DiffersAsKnown => KnownMismatch?.AccountsFor(Difference) ?? false;
}

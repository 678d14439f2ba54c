using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Sampling.Marginals;

/// <summary>What a stated distribution must satisfy to mean anything, and what is merely worth a notice.</summary>
internal static class DistributionRules
{
    /// <summary>
    /// Every normal distribution reaches below zero in theory. A share under this one is unlikely to be met even in the
    /// largest run.
    /// </summary>
    private const double Negligible = 1e-9;

    /// <summary>Why the distribution cannot be sampled, with the cure; or null.</summary>
    public static string? Refusal(DistributionParameter stated) =>
        (stated.Distribution == "triangular" ? OfTriangle(stated) : OfMoments(stated))
        ?? OfReach(stated, new Distribution(stated));

    /// <summary>Says how much of a distribution the input cannot take; or null.</summary>
    public static string? Notice(DistributionParameter stated)
    {
        var (distribution, bounds) = (new Distribution(stated), stated.Field.Bounds);
        var (below, above) = (distribution.ShareBelow(bounds.Min), 1 - distribution.ShareBelow(bounds.Max));
        var share = below + above;
        var cut =
            below < Negligible ? "max"
            : above < Negligible ? "min"
            : "min and max";
        var amount = share < 1e-4 ? $"1 case in {1 / share:N0}" : $"{100 * share:G2}% of the cases";
        return share < Negligible
            ? null
            : $"The {stated.Distribution} distribution of {stated.Field.Name} reaches impossible values: "
                + $"{MustBe(stated)}, so about {amount} will fail. "
                + $"Cut it off with {cut}{(bounds.Min == 0 && cut == "min" && stated.Distribution != "lognormal" ? ", or use lognormal" : "")}.";
    }

    private static string? OfTriangle(DistributionParameter stated) =>
        stated switch
        {
            { Mean: not null } or { Std: not null } or { Min: null } or { Mode: null } or { Max: null } =>
                "A triangular distribution takes min, mode and max, and nothing else.",
            _ when stated.Min >= stated.Max => "min must be below max. For a fixed value, give the value alone.",
            _ when stated.Mode < stated.Min || stated.Mode > stated.Max => "mode must lie between min and max.",
            _ => null,
        };

    private static string? OfMoments(DistributionParameter stated) =>
        stated switch
        {
            { Mean: null } or { Std: null } or { Mode: not null } =>
                $"A {stated.Distribution} distribution takes mean and std (or cov), and optionally min and max.",
            { Distribution: "lognormal" or "weibull", Mean: <= 0 } =>
                $"A {stated.Distribution} quantity is positive, so its mean must be above 0. Give the mean of the quantity itself, not of its logarithm.",
            { Std: not > 0 } => "std (or cov times the mean) must be above 0. For a fixed value, give the value alone.",
            { Distribution: "weibull" }
                when stated.Std / stated.Mean is < Distribution.LeastWeibullCov or > Distribution.MostWeibullCov =>
                $"A weibull distribution needs std / mean between {Distribution.LeastWeibullCov} and {Distribution.MostWeibullCov}. "
                    + "Check the units of both.",
            { Distribution: "lognormal" } when !double.IsNormal(Math.Pow(stated.Std.Value / stated.Mean.Value, 2)) =>
                "std and mean are too many powers of ten apart. Check the units of both.",
            _ when stated.Min >= stated.Max => "min must be below max.",
            _ => null,
        };

    private static string? OfReach(DistributionParameter stated, Distribution distribution)
    {
        if (distribution.Kept < Negligible)
        {
            return "min and max cut off all of the distribution, or all but a billionth. Check their units, or move them toward the mean.";
        }

        if (stated.Nominal < stated.Min || stated.Nominal > stated.Max)
        {
            return "nominal must lie between min and max.";
        }

        if (!double.IsFinite(distribution.Quantile(1) - distribution.Quantile(Negligible)))
        {
            return "The distribution is too wide for its values to be held as numbers. Check mean and std.";
        }

        return stated.Field.Bounds.Contains(distribution.Quantile(0.5))
            ? null
            : $"Half of this distribution or more is impossible: {MustBe(stated)}. Check its values and their units.";
    }

    private static string MustBe(DistributionParameter stated) =>
        $"{stated.Field.Name} must be {stated.Field.Bounds} {stated.Field.Unit.Symbol}".TrimEnd();
}

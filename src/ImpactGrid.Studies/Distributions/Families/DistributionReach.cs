using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>Holds the values that a distribution reaches against those that its input can take.</summary>
internal static class DistributionReach
{
    /// <summary>
    /// Cuts the distribution off. Refuses one that is mostly impossible, and notes one that is partly so.
    /// </summary>
    public static DistributionParameter Check(
        DistributionRequest request,
        string family,
        IContinuousDistribution whole,
        double? min,
        double? max,
        double? nominal
    )
    {
        var (field, values) = (request.Field, new CutDistribution(whole, min, max));
        if (nominal < min || nominal > max)
        {
            throw new BadInputException("nominal must lie between min and max.");
        }

        if (!double.IsFinite(values.Quantile(1) - values.Quantile(CutDistribution.Negligible)))
        {
            throw new BadInputException(
                "The distribution is too wide for its values to be held as numbers. Check mean and std."
            );
        }

        if (!field.Bounds.Contains(values.Quantile(0.5)))
        {
            throw new BadInputException(
                $"Half of this distribution or more is impossible: {MustBe(field)}. Check its values and their units."
            );
        }

        var (below, above) = (values.ShareBelow(field.Bounds.Min), values.ShareAbove(field.Bounds.Max));
        if (below + above >= CutDistribution.Negligible)
        {
            request.Notices.Add(Notice(field, family, below, above));
        }

        return new DistributionParameter(field, request.Line, family, values) { Nominal = nominal };
    }

    private static string Notice(Field field, string family, double below, double above)
    {
        var cut =
            below < CutDistribution.Negligible ? "max"
            : above < CutDistribution.Negligible ? "min"
            : "min and max";
        var share = below + above;
        var amount = share < 1e-4 ? $"1 case in {1 / share:N0}" : $"{100 * share:G2}% of the cases";
        var onlyNegativesAreImpossible = field.Bounds.Min == 0 && cut == "min";
        return $"The {family} distribution of {field.Name} reaches impossible values: "
            + $"{MustBe(field)}, so about {amount} will be unsolved. "
            + $"Cut it off with {cut}{(onlyNegativesAreImpossible ? ", or use lognormal" : "")}.";
    }

    private static string MustBe(Field field) => $"{field.Name} must be {field.Bounds} {field.Unit.Symbol}".TrimEnd();
}

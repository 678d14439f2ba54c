using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>A family that is given by the mean and the standard deviation of the quantity itself.</summary>
/// <param name="isPositive">Whether all of its values are above 0.</param>
internal abstract class MomentFamily(string name, bool isPositive = false) : IDistributionFamily
{
    public string Name => name;

    public IReadOnlyList<string> Keys { get; } = ["mean", "std", "cov", "min", "max"];

    public string Usage => $"A {name} distribution takes mean and std (or cov), and optionally min and max.";

    public Parameter? Read(DistributionRequest request)
    {
        var (statedMean, statedStd) = (request.Value("mean"), request.Value("std"));
        var cov = request.Map.Number("cov", Unit.None);
        var (min, max, nominal) = (request.Value("min"), request.Value("max"), request.PossibleValue("nominal"));
        if (request.HasProblems)
        {
            return null;
        }

        if (cov is not null && (statedStd is not null || statedMean is null))
        {
            throw new BadInputException("cov goes with mean, in place of std. Give mean and one of the two.");
        }

        if (statedMean is not { } mean || (statedStd ?? cov * Math.Abs(mean)) is not { } std)
        {
            throw new BadInputException(Usage);
        }

        RequireUsable(mean, std, min, max);
        var parameter = DistributionReach.Check(request, name, Create(mean, std), min, max, nominal);
        NoteWideScatter(request, mean, std, cov);
        return parameter;
    }

    /// <param name="std">Above 0.</param>
    /// <exception cref="BadInputException">The family has no member with these moments.</exception>
    protected abstract IContinuousDistribution Create(double mean, double std);

    private void RequireUsable(double mean, double std, double? min, double? max)
    {
        if (isPositive && mean <= 0)
        {
            throw new BadInputException(
                $"A {name} quantity is positive, so its mean must be above 0. "
                    + "Give the mean of the quantity itself, not of its logarithm."
            );
        }

        if (std <= 0)
        {
            throw new BadInputException(
                "std (or cov times the mean) must be above 0. For a fixed value, give the value alone."
            );
        }

        if (min >= max)
        {
            throw new BadInputException("min must be below max.");
        }
    }

    /// <summary>
    /// Such scatter is possible, but is far more often a percentage without its sign, or a wrong unit.
    /// </summary>
    private void NoteWideScatter(DistributionRequest request, double mean, double std, double? cov)
    {
        var input = request.Field.Name;
        if (cov >= 1)
        {
            request.Notices.Add(
                $"The cov of {input} is {cov}, so its standard deviation is {100 * cov:G6}% of its mean. "
                    + $"If you mean {cov}%, write cov: {cov}% or cov: {cov / 100:G6}."
            );
        }
        else if (std > mean && mean > 0 && (isPositive || request.Field.Bounds.Min >= 0))
        {
            request.Notices.Add(
                $"The std of {input} is {std / mean:0.##} times its mean. "
                    + "Check that the two are not swapped, and that their units are right."
            );
        }
    }
}

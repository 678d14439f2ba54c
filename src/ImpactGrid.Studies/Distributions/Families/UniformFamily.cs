using ImpactGrid.Inputs.Errors;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>Another way to write a range with <c>from</c> and <c>to</c>.</summary>
internal sealed class UniformFamily : IDistributionFamily
{
    public string Name => "uniform";

    public IReadOnlyList<string> Keys { get; } = ["min", "max"];

    public string Usage =>
        "A uniform distribution takes only min and a larger max, and a nominal between them if wanted.";

    public Parameter? Read(DistributionRequest request)
    {
        var (min, max) = (request.PossibleValue("min"), request.PossibleValue("max"));
        var nominal = request.PossibleValue("nominal");
        if (request.HasProblems)
        {
            return null;
        }

        if (min is null || max is null || min >= max || nominal < min || nominal > max)
        {
            throw new BadInputException(Usage);
        }

        return new IntervalParameter(request.Field, request.Line, min.Value, max.Value, Logarithmic: false)
        {
            Nominal = nominal,
            WrittenAsDistribution = true,
        };
    }
}

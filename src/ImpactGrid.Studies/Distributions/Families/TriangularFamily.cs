using ImpactGrid.Inputs.Errors;
using ImpactGrid.Studies.Parameters;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Distributions.Families;

internal sealed class TriangularFamily : IDistributionFamily
{
    public string Name => "triangular";

    public IReadOnlyList<string> Keys { get; } = ["min", "mode", "max"];

    public string Usage => "A triangular distribution takes min, mode and max, and nothing else.";

    public Parameter? Read(DistributionRequest request)
    {
        var stated = (request.Value("min"), request.Value("mode"), request.Value("max"));
        var nominal = request.PossibleValue("nominal");
        if (request.HasProblems)
        {
            return null;
        }

        if (stated is not ({ } min, { } mode, { } max))
        {
            throw new BadInputException(Usage);
        }

        if (min >= max)
        {
            throw new BadInputException("min must be below max. For a fixed value, give the value alone.");
        }

        return mode >= min && mode <= max
            ? DistributionReach.Check(request, Name, new Member(min, mode, max), min, max, nominal)
            : throw new BadInputException("mode must lie between min and max.");
    }

    private sealed class Member(double min, double mode, double max) : IContinuousDistribution
    {
        public double ShareBelow(double x) =>
            x <= min ? 0
            : x >= max ? 1
            : Triangular.CDF(min, max, mode, x);

        public double ShareAbove(double x) => 1 - ShareBelow(x);

        public double Quantile(double below) => Triangular.InvCDF(min, max, mode, below);

        public double UpperQuantile(double above) => -Triangular.InvCDF(-max, -min, -mode, above);
    }
}

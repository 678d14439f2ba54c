using ImpactGrid.Solvers;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Sampling.Marginals;

/// <summary>Turns a probability from 0 to 1 into a value of one parameter, of whatever kind.</summary>
public sealed class Marginal(Parameter parameter)
{
    private readonly Distribution? distribution = parameter is DistributionParameter stated
        ? new Distribution(stated)
        : null;
    private readonly IntervalParameter? interval = parameter as IntervalParameter;

    public Parameter Parameter => parameter;

    public ListedParameter? Listed { get; } = parameter as ListedParameter;

    /// <summary>
    /// Whether the probabilities 0 and 1 are values to try. A distribution's are infinite, or have no density.
    /// </summary>
    public bool HasEnds => distribution is null;

    public void Apply(double p, Case values)
    {
        if (Listed is null)
        {
            values[parameter.Field] = Quantile(p);
        }
        else
        {
            Listed.Apply(Math.Min((long)(p * Listed.Count), Listed.Count - 1), values);
        }
    }

    /// <summary>For a parameter that is not listed.</summary>
    public double Quantile(double p) =>
        interval switch
        {
            null => distribution!.Quantile(p),
            _ when p >= 1 => interval.To,
            { From: var from, To: var to } => Math.Clamp(
                interval.Logarithmic ? from * Math.Pow(to / from, p) : double.Lerp(from, to, p),
                from,
                to
            ),
        };
}

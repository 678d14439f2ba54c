using ImpactGrid.Solvers;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Designs.Sampling.Marginals;

/// <summary>
/// Turns a probability from 0 to 1 into a value of one parameter, of whatever kind. A list is taken in the order in
/// which it comes, so a design puts it in <see cref="ListOrder"/> first.
/// </summary>
public sealed class Marginal(Parameter parameter)
{
    private readonly CutDistribution? distribution = (parameter as DistributionParameter)?.Values;
    private readonly WeightedLevels? listWeights = (parameter as WeightedList)?.Weights;

    public Parameter Parameter => parameter;

    /// <summary>The values of a list, whatever their weights.</summary>
    public ListedParameter? Listed { get; } =
        parameter switch
        {
            ListedParameter listed => listed,
            WeightedList weighted => weighted.List,
            _ => null,
        };

    /// <summary>
    /// Whether the probabilities 0 and 1 are values to try. A distribution's are infinite, or have no density.
    /// </summary>
    public bool HasEnds => parameter is not (DistributionParameter or DataParameter);

    /// <summary>Whether its values come in steps, so that a small change of probability may change nothing.</summary>
    public bool IsDiscrete => Listed is not null || parameter is DataParameter;

    public Factor Describe() => new(parameter.Field.Name, parameter.Field.Column, Listed?.Count);

    public void Apply(double p, Case values)
    {
        if (Listed is null)
        {
            values[parameter.Field] = Quantile(p);
        }
        else
        {
            Listed.Apply(listWeights?.LevelAt(p) ?? Math.Min((long)(p * Listed.Count), Listed.Count - 1), values);
        }
    }

    /// <summary>Sets the value whose probability is Φ(score), with all its digits far into either tail.</summary>
    public void ApplyScore(double score, Case values)
    {
        if (distribution is not null && score > 0)
        {
            values[parameter.Field] = distribution.UpperQuantile(Normal.CDF(0, 1, -score));
        }
        else
        {
            Apply(Normal.CDF(0, 1, score), values);
        }
    }

    /// <summary>For a parameter that is not listed.</summary>
    public double Quantile(double p) =>
        parameter switch
        {
            DistributionParameter stated => stated.Values.Quantile(p),
            DataParameter data => data.Values[data.Weights.LevelAt(p)],
            _ => Within((IntervalParameter)parameter, p),
        };

    private static double Within(IntervalParameter interval, double p)
    {
        var (from, to) = (interval.From, interval.To);
        var value = interval.Logarithmic ? from * Math.Pow(to / from, p) : double.Lerp(from, to, p);
        return p >= 1 ? to : Math.Clamp(value, from, to);
    }
}

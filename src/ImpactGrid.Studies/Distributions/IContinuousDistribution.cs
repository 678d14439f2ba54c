namespace ImpactGrid.Studies.Distributions;

/// <summary>
/// A distribution with a density. Each tail has its own functions, because 1 - p has no digits left where p is tiny.
/// </summary>
internal interface IContinuousDistribution
{
    double ShareBelow(double x);

    double ShareAbove(double x);

    /// <summary>The value that has this share of the distribution below it.</summary>
    double Quantile(double below);

    /// <summary>The value that has this share of the distribution above it.</summary>
    double UpperQuantile(double above);
}

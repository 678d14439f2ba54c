using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.Sampling;

internal readonly record struct WeightedTrial(Trial Trial, double Weight)
{
    public Vector<double> Point => Trial.Point;
}

/// <summary>Cases that lie together, with their weighted mean.</summary>
internal sealed class Cluster
{
    public Cluster(IReadOnlyList<WeightedTrial> members)
    {
        Members = members;
        Weight = members.Sum(member => member.Weight);
        EffectiveCount = 1 / members.Sum(member => Math.Pow(member.Weight / Weight, 2));
        Center = Sum(member => member.Weight / Weight);
    }

    public IReadOnlyList<WeightedTrial> Members { get; }

    public double Weight { get; }

    /// <summary>How many members of equal weight would tell as much.</summary>
    public double EffectiveCount { get; }

    public Vector<double> Center { get; }

    public double Mean(Func<WeightedTrial, double> value) =>
        Members.Sum(member => member.Weight * value(member)) / Weight;

    public double VarianceAlong(Vector<double> direction)
    {
        var middle = Center.DotProduct(direction);
        return Mean(member => Math.Pow(member.Point.DotProduct(direction) - middle, 2));
    }

    /// <summary>The direction of the largest variance, by power iteration from the farthest member.</summary>
    public Vector<double> PrincipalAxis()
    {
        const int iterations = 8;
        var farthest = Members.MaxBy(member =>
            member.Weight * (Math.Pow(member.Trial.Distance, 2) - 2 * member.Point.DotProduct(Center) + Center * Center)
        );
        var axis = (farthest.Point - Center).Direction();
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var middle = Center.DotProduct(axis);
            axis = Sum(member => member.Weight / Weight * (member.Point.DotProduct(axis) - middle)).Direction();
        }

        return axis;
    }

    /// <summary>The members' points, each times a factor.</summary>
    private Vector<double> Sum(Func<WeightedTrial, double> factorOf)
    {
        var sum = new double[Members[0].Point.Count];
        foreach (var member in Members)
        {
            var (factor, point) = (factorOf(member), member.Point.AsArray());
            for (var axis = 0; axis < sum.Length; axis++)
            {
                sum[axis] += factor * point[axis];
            }
        }

        return Vector<double>.Build.Dense(sum);
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>The cases beside a point from which the margin's gradient follows.</summary>
internal sealed class Slopes
{
    private readonly (Trial From, Trial To)[] pairs;

    /// <param name="reachOf">
    /// For an axis, how far to either side the two cases lie. With 0 to both sides its slope is taken as zero.
    /// </param>
    public Slopes(Trial center, Func<int, (double Below, double Above)> reachOf)
    {
        Trial Moved(int axis, double by) => by == 0 ? center : center.With(axis, center.Point[axis] + by);

        pairs = new (Trial, Trial)[center.Point.Count];
        for (var axis = 0; axis < pairs.Length; axis++)
        {
            var (below, above) = reachOf(axis);
            pairs[axis] = (Moved(axis, -below), Moved(axis, above));
        }

        Trials = [.. pairs.SelectMany(pair => new[] { pair.From, pair.To }).Where(trial => trial != center)];
    }

    public Trial[] Trials { get; }

    public Vector<double> Gradient() => Vector<double>.Build.Dense(pairs.Length, SlopeAlong);

    private double SlopeAlong(int axis)
    {
        var (from, to) = pairs[axis];
        return from == to ? 0 : (to.Margin - from.Margin) / (to.Point[axis] - from.Point[axis]);
    }
}

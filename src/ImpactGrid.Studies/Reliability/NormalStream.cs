using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Points;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability;

/// <summary>Standard normal points, one after another. The same source always gives the same ones.</summary>
internal sealed class NormalStream(CounterRandom random, int dimensions)
{
    public const int MostDimensions = SobolSequence.MostDimensions - 1;

    private long drawn;

    public int Dimensions => dimensions;

    public Vector<double> Next() => PointAt(_ => random.Uniform(drawn++));

    /// <summary>
    /// Points of a newly scrambled Sobol sequence, each with a further number from 0 to 1. Each is a fair draw by
    /// itself, and together they are spread more evenly than independent ones.
    /// </summary>
    public IEnumerable<(double Uniform, Vector<double> Point)> Evenly(int count)
    {
        var (sequence, scrambling) = (new SobolSequence(dimensions + 1), random.Stream(drawn++));
        return Enumerable
            .Range(0, count)
            .Select(index =>
                (
                    sequence.Scrambled(index, 0, scrambling),
                    PointAt(axis => sequence.Scrambled(index, axis + 1, scrambling))
                )
            );
    }

    /// <summary>
    /// A step of a Markov chain that leaves the standard normal distribution as it is, so that only the case's result
    /// decides whether it is taken. Papaioannou, Betz, Zwirglmaier and Straub (2015), "conditional sampling".
    /// </summary>
    /// <param name="stride">From 0, which stays in place, to 1, which forgets the place.</param>
    public Trial Step(Trial from, double stride) => new(Math.Sqrt(1 - stride * stride) * from.Point + stride * Next());

    /// <summary>Cases whose scatter is this many times the true one.</summary>
    public Trial[] Widened(int count, double scatter) =>
        [.. Evenly(count).Select(each => new Trial(scatter * each.Point))];

    private Vector<double> PointAt(Func<int, double> probabilityOf)
    {
        var point = new double[dimensions];
        for (var axis = 0; axis < dimensions; axis++)
        {
            point[axis] = Normal.InvCDF(0, 1, probabilityOf(axis));
        }

        return Vector<double>.Build.Dense(point);
    }
}

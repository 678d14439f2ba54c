using System.Numerics;

namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>The two loops in which a fit spends its time.</summary>
internal static class Vectors
{
    public static double Dot(double[] a, double[] b)
    {
        var sums = Vector<double>.Zero;
        var at = 0;
        for (; at <= a.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            sums += new Vector<double>(a, at) * new Vector<double>(b, at);
        }

        var sum = Vector.Sum(sums);
        for (; at < a.Length; at++)
        {
            sum += a[at] * b[at];
        }

        return sum;
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    public static void AddScaled(double[] target, double factor, double[] source)
    {
        for (var at = 0; at < target.Length; at++)
        {
            target[at] += factor * source[at];
        }
    }
}

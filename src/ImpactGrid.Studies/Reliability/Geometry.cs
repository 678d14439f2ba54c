using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability;

internal static class Geometry
{
    public static Vector<double> Origin(int dimensions) => Vector<double>.Build.Dense(dimensions);

    /// <summary>MathNet's own norm guards against overflow, which takes several times as long.</summary>
    public static double Length(this Vector<double> vector) => Math.Sqrt(vector.DotProduct(vector));

    /// <summary>The unit vector; zero for the origin.</summary>
    public static Vector<double> Direction(this Vector<double> vector) =>
        vector.Length() is > 0 and var length ? vector / length : vector;

    public static double CosineTo(this Vector<double> vector, Vector<double> other) =>
        vector.Length() * other.Length() is > 0 and var lengths ? vector.DotProduct(other) / lengths : 1;
}

using ImpactGrid.Studies.Optimization.Searching.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>A step from a design, in the coordinates of its continuous variables.</summary>
/// <param name="Multipliers">For each constraint, the cost that a unit of its shortfall is worth.</param>
/// <param name="Gain">
/// The change of the cost that the model expects, with a penalty for a shortfall that is left.
/// </param>
/// <param name="Holds">Whether the model expects every constraint to hold.</param>
internal sealed record ModelStep(double[] Change, double[] Multipliers, double Gain, bool Holds);

/// <summary>The cost and the constraints around one design, from their slopes.</summary>
/// <param name="Shortfalls">
/// At the design, with an allowance for the rounding of the variables. Zero or less holds.
/// </param>
/// <param name="Normals">The slopes of each shortfall.</param>
internal sealed record LocalModel(double[] Gradient, double[] Shortfalls, double[][] Normals)
{
    /// <summary>Slopes are scaled to about 1, so this makes holding count for far more than any saving.</summary>
    private const double ShortfallPenalty = 200;

    /// <summary>
    /// The best step within a box. One more unknown is the shortfall that is tolerated, so there is a step even where
    /// the constraints cannot all be met.
    /// </summary>
    public ModelStep Solve(double[][] curvature, double[] least, double[] most)
    {
        var size = Gradient.Length;
        double[] Axis(int index, double sign) => [.. Enumerable.Range(0, size + 1).Select(i => i == index ? sign : 0)];

        List<HalfSpace> limits =
        [
            .. Normals.Zip(Shortfalls, (normal, shortfall) => new HalfSpace([.. normal, -1], -shortfall)),
        ];
        limits.Add(new HalfSpace(Axis(size, -1), 0));
        for (var index = 0; index < size; index++)
        {
            // An interior point method needs a little room even in a variable that is held.
            limits.Add(new HalfSpace(Axis(index, 1), most[index] + 1e-9));
            limits.Add(new HalfSpace(Axis(index, -1), -least[index] + 1e-9));
        }

        double[][] hessian = [.. curvature.Select(row => (double[])[.. row, 0]), Axis(size, 1)];
        var (solution, multipliers) = QuadraticProgram.Solve(hessian, [.. Gradient, ShortfallPenalty], limits);
        var (change, tolerated) = (solution[..size], solution[size]);
        var bending = curvature.Select((row, index) => change[index] * Vectors.Dot(row, change)).Sum() / 2;
        return new ModelStep(
            change,
            multipliers[..Normals.Length],
            Vectors.Dot(Gradient, change) + bending + ShortfallPenalty * tolerated,
            Holds: tolerated < 1e-7
        );
    }

    public double[] LagrangianGradient(double[] multipliers)
    {
        var sum = (double[])Gradient.Clone();
        foreach (var (multiplier, normal) in multipliers.Zip(Normals))
        {
            Vectors.AddScaled(multiplier, normal, sum);
        }

        return sum;
    }
}

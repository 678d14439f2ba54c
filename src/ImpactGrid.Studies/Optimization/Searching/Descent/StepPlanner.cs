using ImpactGrid.Studies.Optimization.Searching.Numerics;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>
/// Turns a local model's best step into a design that can be solved: on the variables' steps, and admitted.
/// </summary>
/// <param name="scales">What each constraint's margin was divided by in the model.</param>
internal sealed class StepPlanner(
    SearchSpace space,
    Stencil stencil,
    LocalModel model,
    Curvature curvature,
    double[] scales
)
{
    private const int MostCorrections = 4;

    private readonly double[] origin = CoordinatesOf(space, stencil.Center.Values);

    public static double[] CoordinatesOf(SearchSpace space, double[] values) =>
        Array.ConvertAll(space.Continuous, index => space.Variables[index].CoordinateOf(values[index]));

    /// <param name="radius">The most that a variable may move, as a share of its range.</param>
    public (double[] Values, ModelStep Step) Plan(double radius)
    {
        var corrected = model;
        for (var correction = 0; ; correction++)
        {
            var step = OnLevels(corrected, radius);
            var values = (double[])stencil.Center.Values.Clone();
            foreach (var (axis, index) in space.Continuous.Index())
            {
                values[index] = space.Variables[index].AtCoordinate(origin[axis] + step.Change[axis]);
            }

            if (correction == MostCorrections || space.Admits(values))
            {
                return (values, step);
            }

            corrected = Corrected(corrected, values, step);
        }
    }

    /// <summary>
    /// A step along a curved limit leaves it. For a condition on inputs that is known without solving, so the model's
    /// limit is moved by a little more than its error.
    /// </summary>
    private LocalModel Corrected(LocalModel current, double[] values, ModelStep step)
    {
        var shortfalls = (double[])current.Shortfalls.Clone();
        foreach (var constraint in Enumerable.Range(0, scales.Length).Where(space.Screens))
        {
            var found = -space.Margin(constraint, values) / scales[constraint];
            if (found >= 0 && double.IsFinite(found))
            {
                shortfalls[constraint] =
                    Math.Max(
                        shortfalls[constraint],
                        1.3 * found - Vectors.Dot(current.Normals[constraint], step.Change)
                    ) + 1e-6;
            }
        }

        return current with
        {
            Shortfalls = shortfalls,
        };
    }

    /// <summary>Holds each stepped variable in turn at the better of the levels beside its ideal value.</summary>
    private ModelStep OnLevels(LocalModel current, double radius)
    {
        double[] least = [.. origin.Select((at, axis) => stencil.Knows(axis) ? Math.Max(-radius, -at) : 0)];
        double[] most = [.. origin.Select((at, axis) => stencil.Knows(axis) ? Math.Min(radius, 1 - at) : 0)];
        var step = current.Solve(curvature.Matrix, least, most);
        foreach (var (axis, index) in space.Continuous.Index())
        {
            var variable = space.Variables[index];
            if (variable.Levels is not { } levels)
            {
                continue;
            }

            var nearest = variable.AtCoordinate(origin[axis] + step.Change[axis]);
            var (best, bestChange) = ((ModelStep?)null, 0.0);
            for (var level = Math.Max(0, nearest - 1); level <= Math.Min(levels - 1, nearest + 1); level++)
            {
                var change = variable.CoordinateOf(level) - origin[axis];
                (least[axis], most[axis]) = (change, change);
                var tried = current.Solve(curvature.Matrix, least, most);
                if (best is null || tried.Gain < best.Gain)
                {
                    (best, bestChange) = (tried, change);
                }
            }

            (step, least[axis], most[axis]) = (best!, bestChange, bestChange);
        }

        return step;
    }
}

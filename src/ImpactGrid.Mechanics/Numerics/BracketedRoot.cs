namespace ImpactGrid.Mechanics.Numerics;

/// <summary>A function of one variable. As a struct it is inlined into its caller and needs no closure.</summary>
internal interface IFunction
{
    double At(double x);
}

/// <summary>
/// The secant method, kept inside a bracket by bisection. MathNet's root finders allocate a closure for each call
/// and cannot reuse the values at the bracket's ends; the <c>solvers</c> benchmark compares the two.
/// </summary>
internal static class BracketedRoot
{
    private const int MaxSteps = 200;

    /// <summary>
    /// The root, to a relative tolerance, of a function that is negative at <paramref name="low"/> and not at
    /// <paramref name="high"/>.
    /// </summary>
    public static double Find<T>(
        scoped ref T function,
        double low,
        double atLow,
        double high,
        double atHigh,
        double tolerance
    )
        where T : struct, IFunction, allows ref struct
    {
        var (older, atOlder) = (low, atLow);
        var (x, atX) = (high, atHigh);
        var (lastStep, stepBefore) = (double.MaxValue, double.MaxValue);
        for (var count = 0; count < MaxSteps && atX != 0 && high - low > tolerance * high; count++)
        {
            var next = x - atX * (x - older) / (atX - atOlder);
            var step = Math.Abs(next - x);
            if (step <= tolerance * x && next >= low && next <= high)
            {
                return next;
            }

            var secantConverges = next > low && next < high && step < stepBefore / 2;
            if (!secantConverges)
            {
                next = (low + high) / 2;
                step = (high - low) / 2;
            }

            (stepBefore, lastStep) = (lastStep, step);
            (older, atOlder) = (x, atX);
            (x, atX) = (next, function.At(next));
            if (atX < 0)
            {
                low = x;
            }
            else
            {
                high = x;
            }
        }

        return x;
    }
}

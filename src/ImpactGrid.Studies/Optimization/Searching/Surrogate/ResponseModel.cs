namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>A model of one response for one wave.</summary>
internal sealed record FittedResponse(GaussianProcess Process, Warp Warp);

/// <summary>
/// Models one objective or constraint from wave to wave. Fitting costs far more than predicting, so the kernel is
/// improved only as the data grow, and the warp is chosen again more seldom still.
/// </summary>
internal sealed class ResponseModel(Func<double[], Warp?[]> warpsFor)
{
    private const double GrowthToRefit = 1.12,
        GrowthToChooseWarp = 1.6;
    private const int IterationsAnew = 14,
        IterationsToRefit = 7;

    private Kernel? kernel;
    private int warp;
    private int seenAtFit;
    private int seenAtChoice;

    /// <param name="responses">Infinite ones count as just beyond all the others, and NaN as not known.</param>
    /// <param name="seen">How many designs are solved, of which the points may be only some.</param>
    /// <returns>Null where the responses are all alike, and so say nothing about where to go.</returns>
    public FittedResponse? Fit(IReadOnlyList<double[]> points, double[] responses, int seen, int room)
    {
        double[][] known = [.. points.Where((_, point) => !double.IsNaN(responses[point]))];
        var values = Bounded([.. responses.Where(response => !double.IsNaN(response))]);
        if (values.Length < 2 || values.Min() == values.Max())
        {
            return null;
        }

        var warps = warpsFor(values);
        if (kernel is null || warps[warp] is null || seen >= GrowthToChooseWarp * seenAtChoice)
        {
            ChooseWarp(warps, known, values);
            (seenAtChoice, seenAtFit) = (seen, seen);
        }

        double[] warped = [.. values.Select(warps[warp]!.Apply)];
        if (seen >= GrowthToRefit * seenAtFit)
        {
            (kernel, seenAtFit) = (KernelFit.Improve(kernel!, known, warped, IterationsToRefit).Kernel, seen);
        }

        return new FittedResponse(new GaussianProcess(kernel!, known, warped, room), warps[warp]!);
    }

    /// <summary>A condition on a word has only infinite shortfalls, and becomes −1 or 1.</summary>
    private static double[] Bounded(double[] responses)
    {
        // Squares of anything larger would overflow.
        const double Largest = 1e100;
        var finite = Array.FindAll(responses, response => Math.Abs(response) < Largest);
        var (least, most) = finite.Length == 0 ? (-1, 1) : (finite.Min(), finite.Max());
        var (floor, ceiling) = (least < 0 ? least : -1, most > 0 ? most : 1);
        return Array.ConvertAll(responses, response => Math.Clamp(response, floor, ceiling));
    }

    private void ChooseWarp(Warp?[] warps, double[][] points, double[] values)
    {
        var (usual, current, best) = (Kernel.Usual(points[0].Length), warp, double.NegativeInfinity);
        var fitted = kernel ?? usual;
        (kernel, warp) = (usual, 0);
        foreach (var (index, tried) in warps.Index())
        {
            if (tried is null)
            {
                continue;
            }

            double[] warped = [.. values.Select(tried.Apply)];
            var fit = KernelFit.Improve(index == current ? fitted : usual, points, warped, IterationsAnew);
            var evidence = fit.Evidence + values.Sum(value => Math.Log(tried.Slope(value)));
            if (evidence > best)
            {
                (kernel, warp, best) = (fit.Kernel, index, evidence);
            }
        }
    }
}

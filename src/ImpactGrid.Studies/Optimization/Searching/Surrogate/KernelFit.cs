namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Finds the most probable kernel by resilient propagation, which follows only the signs of the slopes and so needs
/// no line search (Blum and Riedmiller, 2013).
/// </summary>
internal static class KernelFit
{
    private const double FirstStep = 0.4,
        LongestStep = 2,
        Growth = 1.3,
        Shrinkage = 0.5;

    /// <returns>The best kernel met, and the logarithm of its posterior density, less a constant.</returns>
    public static (Kernel Kernel, double Evidence) Improve(
        Kernel kernel,
        IReadOnlyList<double[]> points,
        double[] responses,
        int iterations
    )
    {
        var best = (Kernel: kernel, Evidence: double.NegativeInfinity);
        var steps = Array.ConvertAll(kernel.Logarithms, _ => FirstStep);
        var lastSlopes = new double[steps.Length];
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var process = new GaussianProcess(kernel, points, responses);
            var (evidence, slopes) = (process.LogLikelihood, process.LikelihoodGradient());
            var next = (double[])kernel.Logarithms.Clone();
            for (var index = 0; index < next.Length; index++)
            {
                var prior = Kernel.PriorOf(index, kernel.Features);
                var deviation = (next[index] - prior.Mean) / prior.Std;
                evidence -= deviation * deviation / 2;
                var slope = slopes[index] - deviation / prior.Std;
                if (slope * lastSlopes[index] < 0)
                {
                    steps[index] *= Shrinkage;
                }
                else if (iteration > 0)
                {
                    steps[index] = Math.Min(steps[index] * Growth, LongestStep);
                }

                lastSlopes[index] = slope;
                next[index] = Math.Clamp(next[index] + Math.CopySign(steps[index], slope), prior.Least, prior.Most);
            }

            if (evidence > best.Evidence)
            {
                best = (kernel, evidence);
            }

            kernel = new Kernel(next);
        }

        return best;
    }
}

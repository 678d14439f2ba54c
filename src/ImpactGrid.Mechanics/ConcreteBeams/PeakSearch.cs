namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>
/// The largest value over time of a measure of the weighted modes, by branch and bound. A grid can miss the highest of
/// many narrow peaks; here a span of time is dropped only when a bound shows that it holds nothing higher.
/// </summary>
/// <param name="measure">Convex, and changed by no more than the sum of the changes in its terms.</param>
internal sealed class PeakSearch(double[] weights, Func<double[], double> measure)
{
    public const string TooManySwings =
        "the beam swings too many times within the pulse to find its peak; "
        + "shorten the pulse, add damping or use fewer modes";

    private const double Tolerance = 1e-11;
    private const int MaxSplits = 200_000;

    private readonly PriorityQueue<Interval, double> open = new();
    private readonly double[] terms = new double[weights.Length];
    private double best;

    /// <summary>Adds the times from 0 to the length.</summary>
    public void Include(Oscillator[] modes, double length) =>
        Keep(new Interval(modes, 0, length, ValueAt(modes, 0), ValueAt(modes, length)));

    public double Run()
    {
        // The queue gives the lowest priority first, so an interval's priority is its bound negated.
        var splits = 0;
        while (open.TryDequeue(out var interval, out var negatedBound) && CanBeat(-negatedBound))
        {
            splits++;
            if (splits > MaxSplits)
            {
                throw new ArithmeticException(TooManySwings);
            }

            var middle = (interval.From + interval.To) / 2;
            if (middle > interval.From && middle < interval.To)
            {
                var value = ValueAt(interval.Modes, middle);
                Keep(interval with { To = middle, AtTo = value });
                Keep(interval with { From = middle, AtFrom = value });
            }
        }

        return best;
    }

    private bool CanBeat(double bound) => bound > best * (1 + Tolerance);

    private void Keep(Interval interval)
    {
        var bound = Math.Max(interval.AtFrom, interval.AtTo);
        for (var n = 0; n < weights.Length; n++)
        {
            if (weights[n] != 0)
            {
                bound += Math.Abs(weights[n]) * interval.Modes[n].MaxDeparture(interval.From, interval.To);
            }
        }

        if (CanBeat(bound))
        {
            open.Enqueue(interval, -bound);
        }
    }

    private double ValueAt(Oscillator[] modes, double time)
    {
        for (var n = 0; n < weights.Length; n++)
        {
            terms[n] = weights[n] == 0 ? 0 : weights[n] * modes[n].Displacement(time);
        }

        var value = measure(terms);
        best = Math.Max(best, value);
        return value;
    }

    private readonly record struct Interval(Oscillator[] Modes, double From, double To, double AtFrom, double AtTo);
}

using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching.Numerics;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>
/// Follows the active constraints from one design down to the nearest optimum, by sequential quadratic programming in
/// a trust region. A wave holds a step, two shorter ones in case it fails, and the neighbors that give the slopes at
/// its end, so that a good step takes one wave.
/// </summary>
internal sealed class LocalDescent
{
    private const double FirstRadius = 0.25,
        LeastRadius = 2e-5,
        Shortening = 0.3;

    /// <summary>
    /// Steps aim this far inside each limit, so that rounding the variables does not carry them over.
    /// </summary>
    private const double Allowance = 1e-5;

    /// <summary>It is over after this many steps in a row that gain less than this share of the cost.</summary>
    private const int MostIdleSteps = 2;
    private const double LeastGain = 1e-6;

    private readonly SearchSpace space;
    private readonly Archive archive;
    private readonly bool expectsNoise;
    private readonly int? held;
    private readonly Curvature curvature;
    private readonly List<Candidate> trials = [];
    private Stencil stencil;
    private Stencil? ahead;
    private (LocalModel Model, ModelStep Step, Candidate From)? last;
    private double costScale;
    private double[] scales = [];
    private double[] penalties = [];
    private double radius = FirstRadius;
    private int idleSteps;

    /// <summary>Adds its first wave to the archive.</summary>
    /// <param name="expectsNoise">
    /// Takes slopes over a wide spacing, which sees past a solver's noise or rounding but misses the last digits.
    /// </param>
    /// <param name="held">A variable that is to keep its value.</param>
    public LocalDescent(SearchSpace space, Archive archive, Candidate start, bool expectsNoise, int? held = null)
    {
        (this.space, this.archive, this.expectsNoise, this.held) = (space, archive, expectsNoise, held);
        curvature = new Curvature(space.Continuous.Length, 1 / FirstRadius);
        stencil = new Stencil(space, archive, start, SpacingFor(radius), held);
    }

    /// <summary>The design that it has reached.</summary>
    public Candidate Current => stencil.Center;

    /// <summary>Reads its last wave, and adds the next to the archive.</summary>
    /// <returns>False once it is over.</returns>
    public bool Advance()
    {
        if (trials.Count > 0 && !TakeBestTrial())
        {
            return true;
        }

        if (!Current.Score.IsSolved || radius < LeastRadius || idleSteps >= MostIdleSteps)
        {
            return false;
        }

        var model = Linearized();
        if (last is var (before, taken, from) && from != Current && taken.Holds)
        {
            curvature.Update(
                Between(from, Current),
                Vectors.Difference(
                    model.LagrangianGradient(taken.Multipliers),
                    before.LagrangianGradient(taken.Multipliers)
                )
            );
        }

        return AddTrials(model);
    }

    private double SpacingFor(double stepLength) =>
        expectsNoise ? Math.Clamp(stepLength / 20, 2e-4, 5e-3) : Math.Clamp(stepLength / 1000, 5e-6, 1e-4);

    /// <returns>Whether the slopes at the current design are at hand. If not, they have been asked for.</returns>
    private bool TakeBestTrial()
    {
        var best = trials.MinBy(MeritOf)!;
        var shortest = trials.Min(trial => Between(Current, trial).Max(Math.Abs));
        trials.Clear();
        var gain = MeritOf(Current) - MeritOf(best);
        if (!(gain > 0))
        {
            radius = Shortening * Math.Min(radius, shortest);
            return true;
        }

        var length = Between(Current, best).Max(Math.Abs);
        idleSteps = gain * costScale < LeastGain * Math.Abs(best.Score.Costs[0]) ? idleSteps + 1 : 0;
        if (best == ahead?.Center)
        {
            (stencil, radius) = (ahead, Math.Max(radius, 2 * length));
            return true;
        }

        (stencil, radius) = (new Stencil(space, archive, best, SpacingFor(length), held), 2 * length);
        return false;
    }

    private bool AddTrials(LocalModel model)
    {
        var planner = new StepPlanner(space, stencil, model, curvature, scales);
        var (values, step) = planner.Plan(radius);
        last = (model, step, Current);

        // Powell's rule: a penalty above its multiplier makes the optimum the least of the merit too.
        penalties = [.. penalties.Zip(step.Multipliers, (old, now) => Math.Max(1.5 * now, (old + 1.5 * now) / 2))];
        var length = step.Change.Max(Math.Abs);
        ahead = AddTrial(values) is { } full ? new Stencil(space, archive, full, SpacingFor(length), held) : null;
        AddTrial(planner.Plan(Shortening * length).Values);
        AddTrial(planner.Plan(Shortening * Shortening * length).Values);
        return trials.Count > 0;
    }

    private Candidate? AddTrial(double[] values)
    {
        var trial = archive.Find(values) ?? archive.Add(values);
        if (trial is null || trial == Current)
        {
            return null;
        }

        trials.Add(trial);
        return trial;
    }

    /// <summary>Each response is divided by its slope at the start, so that its unit does not matter.</summary>
    private LocalModel Linearized()
    {
        static double ScaleOf(double[] slopes) => Vectors.Length(slopes) is > 0 and var length ? length : 1;
        static double[] Scaled(double[] slopes, double scale) => Array.ConvertAll(slopes, slope => slope / scale);

        var margins = Current.Score.Margins;
        var gradient = stencil.SlopesOf(score => score.Costs[0]);
        double[][] normals = [.. margins.Select((_, index) => stencil.SlopesOf(score => -score.Margins[index]))];
        if (last is null)
        {
            (costScale, scales) = (ScaleOf(gradient), Array.ConvertAll(normals, ScaleOf));
            penalties = Array.ConvertAll(margins, _ => 1.0);
        }

        // A limit this far off is out of any step's reach, and a larger number would only spoil the arithmetic.
        const double FarOff = 100;
        return new LocalModel(
            Scaled(gradient, costScale),
            [.. margins.Zip(scales, (margin, scale) => Math.Clamp(Allowance - margin / scale, -FarOff, FarOff))],
            [.. normals.Zip(scales, Scaled)]
        );
    }

    private double MeritOf(Candidate design)
    {
        if (!design.Score.IsSolved)
        {
            return double.PositiveInfinity;
        }

        var merit = design.Score.Costs[0] / costScale;
        foreach (var (index, margin) in design.Score.Margins.Index())
        {
            merit += Math.Max(penalties[index], 1e-3) * Math.Max(0, Allowance / 2 - margin / scales[index]);
        }

        return merit;
    }

    private double[] Between(Candidate from, Candidate to) =>
        Vectors.Difference(StepPlanner.CoordinatesOf(space, to.Values), StepPlanner.CoordinatesOf(space, from.Values));
}

using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Vector;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>For the element in each lane, its <see cref="EndForces"/> or its <see cref="Deformation"/>.</summary>
internal struct LaneTriple(Vector<double> axial, Vector<double> start, Vector<double> end)
{
    public Vector<double> Axial = axial;
    public Vector<double> Start = start;
    public Vector<double> End = end;
}

/// <summary>
/// The plastic hinges of the element in each lane. An end yields at |M + N·e| = Mp cos(πN / 2Np), where a dent lowers
/// Mp and makes the eccentricity e.
/// </summary>
internal struct HingeLaws
{
    private const int MaxIterations = 60;

    public Vector<double> StartMoment;
    public Vector<double> EndMoment;
    public Vector<double> StartEccentricity;
    public Vector<double> EndEccentricity;
    public Vector<double> PerSquashLoad;
    private Vector<double> squashLoad;
    private Vector<double> axialFlexibility;
    private Vector<double> nearFlexibility;
    private Vector<double> farFlexibility;

    /// <summary>The moment at a held end for a unit moment at the other.</summary>
    private Vector<double> carryOver;

    /// <summary>The same element in every lane.</summary>
    public HingeLaws(in ElementLaw law)
    {
        StartMoment = EndMoment = Create(law.PlasticMoment);
        PerSquashLoad = Create(law.PerSquashLoad);
        squashLoad = Create(law.SquashLoad);
        axialFlexibility = Create(law.AxialFlexibility);
        nearFlexibility = Create(law.NearFlexibility);
        farFlexibility = Create(law.FarFlexibility);
        carryOver = Create(law.FarStiffness / law.NearStiffness);
    }

    public void Set(int lane, in ElementLaw law)
    {
        StartMoment.Lane(lane) = EndMoment.Lane(lane) = law.PlasticMoment;
        PerSquashLoad.Lane(lane) = law.PerSquashLoad;
        squashLoad.Lane(lane) = law.SquashLoad;
        axialFlexibility.Lane(lane) = law.AxialFlexibility;
        nearFlexibility.Lane(lane) = law.NearFlexibility;
        farFlexibility.Lane(lane) = law.FarFlexibility;
        carryOver.Lane(lane) = law.FarStiffness / law.NearStiffness;
    }

    /// <summary>The lanes whose forces are outside the yield curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<long> Exceeded(Vector<double> axial, Vector<double> start, Vector<double> end)
    {
        var share = YieldCurve.At(axial * PerSquashLoad);
        return GreaterThan(Abs(MultiplyAddEstimate(axial, StartEccentricity, start)), share * StartMoment)
            | GreaterThan(Abs(MultiplyAddEstimate(axial, EndEccentricity, end)), share * EndMoment);
    }

    /// <summary>
    /// Replaces elastic trial forces by the closest admissible ones in the energy norm. For a given N the moments are
    /// a box problem with a closed form. What is left is convex in N, and solved by Newton's method inside a bracket.
    /// </summary>
    /// <param name="exceeded">The lanes to return. The others stay as they are.</param>
    /// <param name="guess">A first N.</param>
    /// <param name="tolerance">The last Newton step, over Np. The error in N is about its square.</param>
    /// <returns>The plastic deformation that the return takes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly LaneTriple Return(
        ref LaneTriple forces,
        Vector<long> exceeded,
        Vector<double> guess,
        double tolerance
    )
    {
        var (low, high) = (Create(double.NegativeInfinity), Create(double.PositiveInfinity));
        var axial = ConditionalSelect(exceeded, Clamp(guess, squashLoad), forces.Axial);
        for (var iteration = 0; ; iteration++)
        {
            var n = axial * PerSquashLoad;
            var (share, slope) = (YieldCurve.At(n), YieldCurve.Slope(n) * PerSquashLoad);
            var box = new Box(this, forces, axial, share);

            // Normality: a hinge stretches by its rotation times the slope of its yield rule in N.
            var lever1 = Keep(box.Yields1, StartEccentricity - slope * WithSign(StartMoment, box.Free1));
            var lever2 = Keep(box.Yields2, EndEccentricity - slope * WithSign(EndMoment, box.Free2));
            var residual = MultiplyAddEstimate(
                box.Turn1,
                lever1,
                MultiplyAddEstimate(box.Turn2, lever2, (axial - forces.Axial) * axialFlexibility)
            );

            // The residual's derivative: from the bar, from the curve's curvature, and from the change in the turns.
            var work = MultiplyAddEstimate(Abs(box.Turn1), StartMoment, Abs(box.Turn2) * EndMoment);
            var bend = share * PerSquashLoad * (PerSquashLoad * YieldCurve.Curvature);
            var own = MultiplyAddEstimate(
                Keep(~(box.Yields1 & box.Yields2), carryOver),
                farFlexibility,
                nearFlexibility
            );
            var squares = MultiplyAddEstimate(lever1, lever1, lever2 * lever2);
            var coupling = MultiplyAddEstimate(own, squares, (farFlexibility + farFlexibility) * lever1 * lever2);
            var derivative = MultiplyAddEstimate(work, bend, axialFlexibility + coupling);

            var next = Clamp(axial - Keep(exceeded, residual / derivative), squashLoad);
            var moving = GreaterThan(Abs(next - axial), squashLoad * tolerance);
            if (moving == Vector<long>.Zero || iteration == MaxIterations)
            {
                var change = next - axial;
                box = new Box(this, forces, next, MultiplyAddEstimate(slope - bend * change * 0.5, change, share));
                var stretch = (forces.Axial - next) * axialFlexibility;
                forces.Axial = next;
                forces.Start -= box.Excess1;
                forces.End -= box.Excess2;
                return new LaneTriple(stretch, box.Turn1, box.Turn2);
            }

            var above = GreaterThan(residual, Vector<double>.Zero);
            (low, high) = (ConditionalSelect(above, low, axial), ConditionalSelect(above, axial, high));
            next = ConditionalSelect(GreaterThan(next, low) & LessThan(next, high), next, (low + high) * 0.5);

            // A lane that has converged repeats its last step, so no element's result depends on its neighbors'.
            axial = ConditionalSelect(moving, next, axial);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Clamp(Vector<double> value, Vector<double> size) =>
        MinNative(MaxNative(value, -size), size);

    /// <summary>The value in the lanes of the mask, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Keep(Vector<long> mask, Vector<double> value) => AsVectorDouble(mask) & value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> WithSign(Vector<double> size, Vector<double> sign) => size | (sign & Create(-0.0));

    /// <summary>The closest admissible moments for a given N; 1 is the element's start and 2 its end.</summary>
    private readonly struct Box
    {
        /// <summary>An end's moment were it elastic, given the other end's.</summary>
        public readonly Vector<double> Free1;
        public readonly Vector<double> Free2;
        public readonly Vector<long> Yields1;
        public readonly Vector<long> Yields2;

        /// <summary>What is taken off the trial moment.</summary>
        public readonly Vector<double> Excess1;
        public readonly Vector<double> Excess2;

        /// <summary>The plastic rotation.</summary>
        public readonly Vector<double> Turn1;
        public readonly Vector<double> Turn2;

        /// <param name="share">cos(πN / 2Np).</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Box(in HingeLaws law, in LaneTriple trial, Vector<double> axial, Vector<double> share)
        {
            var left = MaxNative(share, Vector<double>.Zero);
            var (capacity1, capacity2) = (left * law.StartMoment, left * law.EndMoment);
            var trial1 = MultiplyAddEstimate(axial, law.StartEccentricity, trial.Start);
            var trial2 = MultiplyAddEstimate(axial, law.EndEccentricity, trial.End);

            // Clamp the start, then the end given the start, then the start given the end: exact for two unknowns.
            Free2 = MultiplyAddEstimate(law.carryOver, Clamp(trial1, capacity1) - trial1, trial2);
            Excess2 = trial2 - Clamp(Free2, capacity2);
            Free1 = MultiplyAddEstimate(-law.carryOver, Excess2, trial1);
            Excess1 = trial1 - Clamp(Free1, capacity1);
            Yields1 = GreaterThan(Abs(Free1), capacity1);
            Yields2 = GreaterThan(Abs(Free2), capacity2);
            Turn1 = Keep(Yields1, MultiplyAddEstimate(law.nearFlexibility, Excess1, law.farFlexibility * Excess2));
            Turn2 = Keep(Yields2, MultiplyAddEstimate(law.nearFlexibility, Excess2, law.farFlexibility * Excess1));
        }
    }
}

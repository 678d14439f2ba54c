using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>An element's axial force, positive in tension, and its end moments, positive counterclockwise.</summary>
internal readonly record struct EndForces(double Axial, double Start, double End);

/// <summary>An element's stretch, and the rotation of each end from its chord.</summary>
internal readonly record struct Deformation(double Stretch, double Start, double End);

/// <summary>The section at one end of an element. It yields at |M + N·Eccentricity| = Mp cos(πN / 2Np).</summary>
internal readonly record struct EndSection(double PlasticMoment, double Eccentricity);

/// <summary>The stiffness and strength of a straight Timoshenko element with a plastic hinge at each end.</summary>
internal struct ElementLaw
{
    public const double YoungsModulus = 205e9;
    private const double ShearModulus = YoungsModulus / (2 * (1 + 0.3));
    private const double QuarterTurn = Math.PI / 2;

    private readonly double carryOver;
    private readonly double axialFlexibility;
    private readonly double nearFlexibility;
    private readonly double farFlexibility;
    private readonly double singleFlexibility;

    public ElementLaw(PipeSection pipe, double stress, double length)
    {
        var (area, inertia) = (pipe.Area, SecondMoment(pipe));
        var phi = 12 * YoungsModulus * inertia / (ShearModulus * (area / 2) * length * length);
        var bending = YoungsModulus * inertia / (length * (1 + phi));
        AxialStiffness = YoungsModulus * area / length;
        (NearStiffness, FarStiffness) = (bending * (4 + phi), bending * (2 - phi));
        SquashLoad = stress * area;
        PerSquashLoad = 1 / SquashLoad;
        Start = End = new EndSection(stress * pipe.PlasticModulus, 0);

        var perDeterminant = 1 / (12 * (1 + phi) * bending * bending);
        (nearFlexibility, farFlexibility) = (NearStiffness * perDeterminant, -FarStiffness * perDeterminant);
        (axialFlexibility, singleFlexibility) = (1 / AxialStiffness, 1 / NearStiffness);
        carryOver = FarStiffness * singleFlexibility;
    }

    public double AxialStiffness { get; }

    /// <summary>The moment at an end for a unit rotation of that end.</summary>
    public double NearStiffness { get; }

    /// <summary>The moment at an end for a unit rotation of the other.</summary>
    public double FarStiffness { get; }

    public double SquashLoad { get; }

    public double PerSquashLoad { get; }

    public EndSection Start { get; set; }

    public EndSection End { get; set; }

    public static double SecondMoment(PipeSection pipe) => pipe.ElasticSectionModulus * pipe.Diameter / 2;

    public readonly EndForces ElasticForces(Deformation strain) =>
        new(
            AxialStiffness * strain.Stretch,
            NearStiffness * strain.Start + FarStiffness * strain.End,
            FarStiffness * strain.Start + NearStiffness * strain.End
        );

    public readonly double StrainEnergy(EndForces forces)
    {
        var (n, m1, m2) = forces;
        return (axialFlexibility * n * n + nearFlexibility * (m1 * m1 + m2 * m2)) / 2 + farFlexibility * m1 * m2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(EndForces forces)
    {
        var n = forces.Axial * PerSquashLoad;
        var share = YieldCurve.At(n);
        return Math.Abs(n) <= 1
            && Math.Abs(forces.Start + forces.Axial * Start.Eccentricity) <= share * Start.PlasticMoment
            && Math.Abs(forces.End + forces.Axial * End.Eccentricity) <= share * End.PlasticMoment;
    }

    /// <summary>
    /// The admissible forces closest to an elastic trial in the energy norm. For a given N the moments are a box
    /// problem with a closed form. What is left is convex in N, and solved by Newton's method inside a bracket.
    /// </summary>
    /// <param name="guess">A first N.</param>
    /// <param name="tolerance">The last Newton step, over Np. The error in N is about its square.</param>
    /// <param name="flow">The plastic deformation that the return takes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly EndForces Return(in EndForces trial, double guess, double tolerance, out Deformation flow)
    {
        var (low, high) = (double.NegativeInfinity, double.PositiveInfinity);
        var axial = Clamp(guess, SquashLoad);
        var converged = false;
        for (var iteration = 0; ; iteration++)
        {
            var n = axial * PerSquashLoad;
            var share = double.MaxNative(0, YieldCurve.At(n));
            var (capacity1, capacity2) = (share * Start.PlasticMoment, share * End.PlasticMoment);
            var (trial1, trial2) = (trial.Start + axial * Start.Eccentricity, trial.End + axial * End.Eccentricity);

            // Clamp the start, then the end given the start, then the start given the end: exact for two unknowns.
            var free2 = trial2 - carryOver * (trial1 - Clamp(trial1, capacity1));
            var excess2 = trial2 - Clamp(free2, capacity2);
            var free1 = trial1 - carryOver * excess2;
            var excess1 = trial1 - Clamp(free1, capacity1);
            var (yields1, yields2) = (Math.Abs(free1) > capacity1, Math.Abs(free2) > capacity2);
            var turn1 = yields1 ? nearFlexibility * excess1 + farFlexibility * excess2 : 0;
            var turn2 = yields2 ? farFlexibility * excess1 + nearFlexibility * excess2 : 0;
            var stretch = (trial.Axial - axial) * axialFlexibility;
            if (converged || iteration == 60)
            {
                flow = new Deformation(stretch, turn1, turn2);
                return new EndForces(axial, trial.Start - excess1, trial.End - excess2);
            }

            // Normality: a hinge stretches by its rotation times the slope of its yield rule in N.
            var slope = YieldCurve.Slope(n) * PerSquashLoad;
            var lever1 = yields1 ? Lever(Start, slope, free1) : 0;
            var lever2 = yields2 ? Lever(End, slope, free2) : 0;
            var residual = turn1 * lever1 + turn2 * lever2 - stretch;
            var squares = lever1 * lever1 + lever2 * lever2;
            var coupling =
                yields1 && yields2
                    ? nearFlexibility * squares + 2 * farFlexibility * lever1 * lever2
                    : singleFlexibility * squares;
            var step =
                residual / (AxialFlexibilityWith(Math.Abs(turn1) * capacity1 + Math.Abs(turn2) * capacity2) + coupling);
            var next = Clamp(axial - step, SquashLoad);
            converged = Math.Abs(next - axial) <= tolerance * SquashLoad;
            if (!converged)
            {
                (low, high) = residual > 0 ? (low, axial) : (axial, high);
                next = next > low && next < high ? next : (low + high) / 2;
            }

            axial = next;
        }
    }

    /// <summary>The derivative in N of an end's yield rule, on the side where the moment has this sign.</summary>
    /// <param name="slope">The derivative in N of cos(πN / 2Np).</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Lever(EndSection section, double slope, double sign) =>
        section.Eccentricity - slope * Math.CopySign(section.PlasticMoment, sign);

    /// <summary>The axial flexibility, with what the yield curve's curvature adds while hinges do this work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double AxialFlexibilityWith(double hingeWork) =>
        axialFlexibility + hingeWork * (QuarterTurn * QuarterTurn * PerSquashLoad * PerSquashLoad);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Clamp(double value, double size) => double.MinNative(double.MaxNative(value, -size), size);
}

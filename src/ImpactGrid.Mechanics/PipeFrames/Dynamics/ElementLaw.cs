using System.Numerics;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>An element's axial force, positive in tension, and its end moments, positive counterclockwise.</summary>
internal readonly record struct EndForces(double Axial, double Start, double End);

/// <summary>An element's stretch, and the rotation of each end from its chord.</summary>
internal readonly record struct Deformation(double Stretch, double Start, double End);

/// <summary>The stiffness and strength of a straight Timoshenko element with a plastic hinge at each end.</summary>
internal readonly struct ElementLaw
{
    public const double YoungsModulus = 205e9;
    private const double ShearModulus = YoungsModulus / (2 * (1 + 0.3));

    public ElementLaw(PipeSection pipe, double stress, double length)
    {
        var (area, inertia) = (pipe.Area, SecondMoment(pipe));
        var phi = 12 * YoungsModulus * inertia / (ShearModulus * (area / 2) * length * length);
        var bending = YoungsModulus * inertia / (length * (1 + phi));
        AxialStiffness = YoungsModulus * area / length;
        (NearStiffness, FarStiffness) = (bending * (4 + phi), bending * (2 - phi));
        (SquashLoad, PlasticMoment) = (stress * area, stress * pipe.PlasticModulus);
        PerSquashLoad = 1 / SquashLoad;

        var perDeterminant = 1 / (12 * (1 + phi) * bending * bending);
        (NearFlexibility, FarFlexibility) = (NearStiffness * perDeterminant, -FarStiffness * perDeterminant);
        AxialFlexibility = 1 / AxialStiffness;
    }

    public double AxialStiffness { get; }

    /// <summary>The moment at an end for a unit rotation of that end.</summary>
    public double NearStiffness { get; }

    /// <summary>The moment at an end for a unit rotation of the other.</summary>
    public double FarStiffness { get; }

    public double AxialFlexibility { get; }

    /// <summary>The rotation of an end under a unit moment at that end.</summary>
    public double NearFlexibility { get; }

    /// <summary>The rotation of an end under a unit moment at the other.</summary>
    public double FarFlexibility { get; }

    public double SquashLoad { get; }

    public double PerSquashLoad { get; }

    public double PlasticMoment { get; }

    public static double SecondMoment(PipeSection pipe) => pipe.ElasticSectionModulus * pipe.Diameter / 2;

    public EndForces ElasticForces(Deformation strain) =>
        new(
            AxialStiffness * strain.Stretch,
            NearStiffness * strain.Start + FarStiffness * strain.End,
            FarStiffness * strain.Start + NearStiffness * strain.End
        );

    public double StrainEnergy(EndForces forces)
    {
        var (n, m1, m2) = forces;
        return (AxialFlexibility * n * n + NearFlexibility * (m1 * m1 + m2 * m2)) / 2 + FarFlexibility * m1 * m2;
    }

    public bool Admits(EndForces forces) =>
        Math.Max(Math.Abs(forces.Start), Math.Abs(forces.End))
        <= PlasticMoment * YieldCurve.At(forces.Axial * PerSquashLoad);

    /// <summary><see cref="HingeLaws.Return"/> for this one element, whose trial forces it does not admit.</summary>
    public EndForces Return(EndForces trial, double guess, double tolerance, out Deformation flow)
    {
        var forces = new LaneTriple(new(trial.Axial), new(trial.Start), new(trial.End));
        var laws = new HingeLaws(this);
        var plastic = laws.Return(ref forces, Vector<long>.AllBitsSet, new(guess), tolerance);
        flow = new Deformation(plastic.Axial[0], plastic.Start[0], plastic.End[0]);
        return new EndForces(forces.Axial[0], forces.Start[0], forces.End[0]);
    }
}

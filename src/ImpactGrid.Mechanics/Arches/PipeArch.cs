using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>How both ends of an arch are held. Neither kind can slide.</summary>
public enum ArchSupport
{
    /// <summary>Plastic hinges can form at the ends.</summary>
    Fixed,

    /// <summary>The ends turn freely.</summary>
    Pinned,
}

/// <summary>
/// A circular arch of equal straight pipe elements under one vertical load, after Mihara. Displacements are taken as
/// small.
/// </summary>
/// <param name="Pipe">The cross-section.</param>
/// <param name="Span">L, in m.</param>
/// <param name="HalfAngle">θ, half the angle at the circle's center, in radians: above 0 and up to π/2.</param>
/// <param name="YieldStress">In Pa.</param>
public readonly record struct PipeArch(PipeSection Pipe, double Span, double HalfAngle, double YieldStress)
{
    /// <summary>The most <see cref="Elements"/> that an arch may have.</summary>
    public const int MaxElements = 1000;

    /// <summary>At least 2; 20 by default, as in the paper.</summary>
    public int Elements { get; init; } = 20;

    /// <summary>
    /// Where the load is, as a share of the arc; 0.5 by default. It acts at <see cref="LoadedNode"/>.
    /// </summary>
    public double LoadPosition { get; init; } = 0.5;

    /// <summary>Fixed by default.</summary>
    public ArchSupport Support { get; init; }

    /// <summary>
    /// The node nearest to <see cref="LoadPosition"/>, from 0 at the left support. A tie, to within rounding, goes
    /// toward the crown.
    /// </summary>
    public int LoadedNode
    {
        get
        {
            const double Rounding = 1e-9;
            var place = LoadPosition * Elements;
            return (int)(
                LoadPosition < 0.5 ? Math.Floor(place + 0.5 + Rounding) : Math.Ceiling(place - 0.5 - Rounding)
            );
        }
    }

    /// <summary>The height of the circle's crown, in m.</summary>
    public double Rise => Span / 2 * Math.Tan(HalfAngle / 2);

    /// <summary>The radius of the circle, in m.</summary>
    public double Radius => Span / 2 / Math.Sin(HalfAngle);

    /// <summary>The length of all the straight elements, in m.</summary>
    public double Length => Elements * 2 * Radius * Math.Sin(HalfAngle / Elements);

    /// <summary>Of the steel, in m³.</summary>
    public double Volume => Pipe.Area * Length;

    /// <summary>In kg.</summary>
    public double Mass => Pipe.MassPerLength * Length;

    /// <summary>Finds the plastic collapse load. It allocates nothing.</summary>
    /// <param name="dent">The depth in m of an elliptical dent that lowers the plastic moment under the load.</param>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    /// <exception cref="ArithmeticException">The inputs are too extreme for the two bounds to meet.</exception>
    public ArchCollapse Collapse(double dent = 0)
    {
        Check();
        return new CollapseProgram(
            new ArchStatics(this, stackalloc double[ArchStatics.Room(Elements)]),
            StrengthAt(dent)
        ).Solve();
    }

    /// <summary>The forces and hinges at collapse, at each node from the left support to the right.</summary>
    /// <inheritdoc cref="Collapse"/>
    public IReadOnlyList<ArchNode> Mechanism(double dent = 0)
    {
        Check();
        var program = new CollapseProgram(
            new ArchStatics(this, new double[ArchStatics.Room(Elements)]),
            StrengthAt(dent)
        );
        program.Solve();
        return program.Nodes();
    }

    internal void Check()
    {
        Pipe.Check();
        Require.Positive(Span);
        Require.Positive(YieldStress);
        Require.That(HalfAngle is > 0 and <= Math.PI / 2, nameof(HalfAngle), "above 0 and at most π/2");
        Require.That(Elements is >= 2 and <= MaxElements, nameof(Elements), "from 2 to 1000");
        Require.That(
            LoadedNode > 0 && LoadedNode < Elements,
            nameof(LoadPosition),
            "nearest to a node between the supports"
        );
        Require.That(Support is ArchSupport.Fixed or ArchSupport.Pinned, nameof(Support), "an ArchSupport");
    }

    /// <summary>Z(δ)/Z.</summary>
    internal double StrengthAt(double dent)
    {
        Require.That(dent >= 0 && dent <= Pipe.Bore, nameof(dent), "from 0 to the pipe's bore");
        return dent == 0 ? 1 : Ellipse.Modulus(Pipe, dent) / Pipe.PlasticModulus;
    }
}

using System.ComponentModel;

namespace ImpactGrid.Mechanics.Pipes;

/// <summary>The cross-section of a round steel pipe.</summary>
/// <param name="Diameter">The outside diameter D, in m.</param>
/// <param name="Thickness">The wall thickness t, in m, under half the diameter.</param>
public readonly record struct PipeSection(double Diameter, double Thickness)
{
    internal const double SteelDensity = 7850;

    /// <summary>A = πt(D − t), in m².</summary>
    public double Area => Math.PI * Thickness * (Diameter - Thickness);

    /// <summary>Z = (D³ − d³)/6 with d the bore, in m³.</summary>
    public double PlasticModulus => Thickness * (Diameter * Diameter + Diameter * Bore + Bore * Bore) / 3;

    /// <summary>S = π(D⁴ − d⁴)/(32D) with d the bore, in m³.</summary>
    public double ElasticSectionModulus => Area * (Diameter * Diameter + Bore * Bore) / (8 * Diameter);

    /// <summary>The first name of <see cref="ElasticSectionModulus"/>. It is S, not Young's modulus E.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double ElasticModulus => ElasticSectionModulus;

    /// <summary>In kg/m, at 7850 kg/m³.</summary>
    public double MassPerLength => SteelDensity * Area;

    /// <summary>The inside diameter D − 2t, in m, which is also the deepest possible dent.</summary>
    public double Bore => Diameter - 2 * Thickness;

    /// <summary>What is left after corrosion and wear from outside: D − 2·loss and t − loss.</summary>
    /// <param name="loss">In m, under the thickness.</param>
    public PipeSection AfterWallLoss(double loss) => new(Diameter - 2 * loss, Thickness - loss);

    internal void Check()
    {
        Require.Positive(Diameter);
        Require.That(Thickness > 0 && Bore > 0, nameof(Thickness), "above 0 and under half the diameter");
    }
}

using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>
/// A rectangular concrete section with one layer of steel, which may be prestressed. The steel stays elastic.
/// </summary>
public sealed record ConcreteSection
{
    /// <summary>In m.</summary>
    public required double Width
    {
        get;
        init => field = Checked.Positive(value, nameof(Width));
    }

    /// <summary>Overall, in m.</summary>
    public required double Depth
    {
        get;
        init => field = Checked.Positive(value, nameof(Depth));
    }

    /// <summary>In m².</summary>
    public required double SteelArea
    {
        get;
        init => field = Checked.Positive(value, nameof(SteelArea));
    }

    /// <summary>From the top face to the steel's center, in m.</summary>
    public required double SteelDepth
    {
        get;
        init => field = Checked.Positive(value, nameof(SteelDepth));
    }

    /// <summary>In Pa.</summary>
    public required double ConcreteModulus
    {
        get;
        init => field = Checked.Positive(value, nameof(ConcreteModulus));
    }

    /// <summary>The concrete's, in Pa.</summary>
    public required double TensileStrength
    {
        get;
        init => field = Checked.Positive(value, nameof(TensileStrength));
    }

    /// <summary>In Pa.</summary>
    public double SteelModulus
    {
        get;
        init => field = Checked.Positive(value, nameof(SteelModulus));
    } = 200e9;

    /// <summary>P, the prestressing force after losses, in N.</summary>
    public double Prestress
    {
        get;
        init => field = Checked.NotNegative(value, nameof(Prestress));
    }

    /// <summary>e, how far below mid-depth the prestress acts, in m. Null puts it at the steel.</summary>
    public double? Eccentricity { get; init; }

    /// <summary>Ig, of the concrete alone, in m⁴.</summary>
    public double GrossInertia => Width * Depth * Depth * Depth / 12;

    /// <summary>The depth of the compressed zone once the section has cracked, in m.</summary>
    public double NeutralAxisDepth => 2 * SteelDepth / (1 + Math.Sqrt(1 + 2 * Width * SteelDepth / TransformedSteel));

    /// <summary>Icr, of the cracked transformed section, in m⁴.</summary>
    public double CrackedInertia =>
        Width * Math.Pow(NeutralAxisDepth, 3) / 3 + TransformedSteel * Math.Pow(SteelDepth - NeutralAxisDepth, 2);

    /// <summary>Mcr = (ft + P/A + Pe/S) S, in N·m.</summary>
    public double CrackingMoment =>
        (TensileStrength + Prestress / (Width * Depth)) * Width * Depth * Depth / 6
        + Prestress * (Eccentricity ?? SteelDepth - Depth / 2);

    /// <summary>
    /// Why these dimensions cannot be a section, or null. The methods throw <see cref="InvalidOperationException"/>
    /// with it.
    /// </summary>
    public string? Impossibility =>
        SteelDepth >= Depth ? "the steel lies outside the section: its depth must be less than the section's"
        : SteelArea >= Width * Depth ? "the steel's area must be less than the section's"
        : !(Math.Abs(Eccentricity ?? 0) < Depth / 2)
            ? "the prestress acts outside the section: its eccentricity must be less than half the depth"
        : CrackingMoment <= 0 ? "the prestress alone cracks the bottom face"
        : null;

    private double TransformedSteel => SteelArea * SteelModulus / ConcreteModulus;

    /// <summary>Branson's Ie under a moment in N·m, in m⁴.</summary>
    public double EffectiveInertia(double moment)
    {
        RequirePossible();
        return InertiaAt(Math.Min(1, CrackingMoment / Checked.NotNegative(moment, nameof(moment))));
    }

    /// <summary>
    /// The beam with the rigidity that this section keeps under the pulse: Branson's, at the moment of the beam's own
    /// equivalent static load.
    /// </summary>
    /// <param name="beam">Gives all but the rigidity.</param>
    /// <param name="pulse">The blow.</param>
    public ModalBeam Crack(ModalBeam beam, Pulse pulse)
    {
        ArgumentNullException.ThrowIfNull(beam);
        RequirePossible();
        ModalBeam At(double r) => beam with { FlexuralRigidity = Checked.Result(ConcreteModulus * InertiaAt(r)) };
        double Excess(double r)
        {
            var trial = At(r);
            return r * trial.EquivalentMoment(new BeamMotion(trial, pulse).MaxDeflection()) / CrackingMoment - 1;
        }

        // Under a long pulse more than one r = Mcr/Ma can agree with itself. Cracking starts from r = 1, so walk down
        // from there.
        const double Stride = 0.125;
        var low = 1.0;
        while (low > 0 && Excess(low) > 0)
        {
            low -= Stride;
        }

        return At(low == 1 ? 1 : Brent.FindRoot(Excess, low, low + Stride, accuracy: 1e-9, maxIterations: 200));
    }

    /// <summary>
    /// The strains that a sagging moment in N·m adds to those of the prestress: the steel's stretch and the top face's
    /// shortening. Above the cracking moment they are those at a crack, with no help from the prestress.
    /// </summary>
    public (double Steel, double Concrete) Strains(double moment)
    {
        RequirePossible();
        var (inertia, axis) =
            Checked.NotNegative(moment, nameof(moment)) > CrackingMoment
                ? (CrackedInertia, NeutralAxisDepth)
                : (GrossInertia, Depth / 2);
        var curvature = moment / (ConcreteModulus * inertia);
        return (curvature * (SteelDepth - axis), curvature * axis);
    }

    private double InertiaAt(double r) => r * r * r * GrossInertia + (1 - r * r * r) * CrackedInertia;

    private void RequirePossible()
    {
        if (Impossibility is { } reason)
        {
            throw new InvalidOperationException(reason);
        }
    }
}

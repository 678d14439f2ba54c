using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Dents;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>The wall between the impactor and the struck node: a spring of E·t, capped by the dent law.</summary>
internal struct Contact(DentCurve curve, double stiffness)
{
    /// <summary>The advance at which the spring is slack.</summary>
    private double set;
    private double advance;

    /// <summary>The reciprocal of the last advance at which the dent law was worked out in full.</summary>
    private double perAnchor;
    private double anchorLoad;

    public double Force { get; private set; }

    public double PeakForce { get; private set; }

    /// <summary>The work done on the wall so far.</summary>
    public double Work { get; private set; }

    /// <param name="newAdvance">g, the impactor's advance on the node.</param>
    /// <param name="softening">What multiplies the dent law.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double newAdvance, double softening)
    {
        var force = double.MaxNative(0, stiffness * (newAdvance - set));
        if (force > 0)
        {
            var cap = softening * DentLoad(newAdvance);
            if (force > cap)
            {
                (force, set) = (cap, newAdvance - cap / stiffness);
            }
        }

        Work += (Force + force) / 2 * (newAdvance - advance);
        (Force, advance) = (force, newAdvance);
        PeakForce = double.MaxNative(PeakForce, force);
    }

    /// <summary>Within 5% of the anchor, the binomial series of the power 0.8 is good to 4e-9 and far faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DentLoad(double depth)
    {
        var x = depth * perAnchor - 1;
        if (Math.Abs(x) < 0.05)
        {
            return anchorLoad * (1 + 0.8 * x + x * x * (-0.08 + 0.032 * x - 0.0176 * x * x));
        }

        (perAnchor, anchorLoad) = (1 / depth, curve.LoadAt(depth));
        return anchorLoad;
    }
}

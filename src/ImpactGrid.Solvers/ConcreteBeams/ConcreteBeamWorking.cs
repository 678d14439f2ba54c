using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.ConcreteBeams;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.ConcreteBeams;

/// <summary>The intermediate values and the time history of one concrete beam.</summary>
internal static class ConcreteBeamWorking
{
    private static readonly Unit Inertia = new("mm4", 1e-12);

    public static void Write(
        Working working,
        ConcreteSection? section,
        ModalBeam beam,
        Pulse pulse,
        BeamResponse response
    )
    {
        if (section is not null)
        {
            WriteSection(working, section, beam, response);
        }

        working.Add("m1", "Modal mass", beam.ModalMass, Unit.Kilogram, "eq. 7");
        working.Add("ω1", "First angular frequency", beam.AngularFrequency, new Unit("rad/s", 1), "eq. 10");
        working.Add("k1", "Modal stiffness", beam.ModalStiffness, Unit.KilonewtonPerMeter, "eq. 8");
        working.Add("T1", "Period", beam.Period, Unit.Millisecond, "eq. 37");
        working.Add("mv", "Momentum", pulse.Momentum, new Unit("N*s", 1), "eq. 33");
        working.Add("τ/T1", "Length of the pulse in periods", pulse.Duration / beam.Period, Unit.None, "τ / T1");
        if (pulse.PeakForce is { } force)
        {
            working.Add("Fmax", "Peak force", force, Unit.Kilonewton, "eq. 33");
        }
        else
        {
            working.Add(
                "K(h)",
                "Share of the first swing that damping leaves",
                DampingFactor(beam.DampingRatio),
                Unit.None,
                "eq. 41"
            );
        }

        working.Add(
            "y",
            "Peak of the summed modes under the load",
            response.MaxDeflection,
            Unit.Millimeter,
            "eqs. 12 and 13"
        );
        working.Add(
            "Feq",
            "Equivalent static load",
            response.EquivalentStaticLoad,
            Unit.Kilonewton,
            "eq. 44, over sin²(πp)"
        );
        working.Add("Ma", "Moment under that load", response.EquivalentMoment, Unit.KilonewtonMeter, "Feq l p (1 − p)");
        working.Add("M", "Peak moment of the summed modes", response.MaxMoment, Unit.KilonewtonMeter, "eq. 14");
        working.Add("S", "Peak shear of the summed modes", response.MaxShear, Unit.Kilonewton, "eq. 15");

        working.Drawing = ConcreteBeamSketch.Of(beam, section, response);
        var history = beam.History(pulse);
        working.Curves.Add(
            new Curve(
                "time-history",
                "Deflection and moment under the load, and shear at the nearer support",
                [
                    Series.FromSi("time", Unit.Millisecond, history.Select(state => state.Time)),
                    Series.FromSi("deflection", Unit.Millimeter, history.Select(state => state.Deflection)),
                    Series.FromSi("moment", Unit.KilonewtonMeter, history.Select(state => state.Moment)),
                    Series.FromSi("shear", Unit.Kilonewton, history.Select(state => state.Shear)),
                ]
            )
        );
    }

    /// <summary>K(h) of eq. 41.</summary>
    public static double DampingFactor(double h) => Math.Exp(-h / Math.Sqrt(1 - h * h) * Math.Acos(h));

    private static void WriteSection(Working working, ConcreteSection section, ModalBeam beam, BeamResponse response)
    {
        working.Add("Ig", "Gross second moment", section.GrossInertia, Inertia, "b H³ / 12");
        working.Add(
            "x",
            "Compressed depth once cracked",
            section.NeutralAxisDepth,
            Unit.Millimeter,
            "b x² / 2 = n As (d − x), n = Es / Ec"
        );
        working.Add("Icr", "Cracked second moment", section.CrackedInertia, Inertia, "b x³ / 3 + n As (d − x)²");
        working.Add("Mcr", "Cracking moment", section.CrackingMoment, Unit.KilonewtonMeter, "(ft + P/A + Pe/S) S");
        working.Add(
            "r",
            "Branson's ratio, iterated with Ma below",
            Math.Min(1, section.CrackingMoment / response.EquivalentMoment),
            Unit.None,
            "min(1, Mcr / Ma)"
        );
        working.Add(
            "Ie",
            "Effective second moment",
            beam.FlexuralRigidity / section.ConcreteModulus,
            Inertia,
            "r³ Ig + (1 − r³) Icr"
        );
        working.Add("EI", "Effective rigidity", beam.FlexuralRigidity, ConcreteBeamSolver.Rigidity, "Ec Ie");
    }
}

using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PortalFrames;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.PortalFrames;

/// <summary>The intermediate values, the time history and the static curve of one portal frame.</summary>
internal static class PortalFrameWorking
{
    public static void Write(Working working, PortalFrame frame, double velocity, FrameResponse response)
    {
        working.Collapse = response.Outcome == FrameOutcome.Overturned ? "its own weight overturns it" : null;
        working.Reserve = response.VelocityRatio is { } ratio
            ? $"the base speed is {Digits.Significant(100 * ratio, 3)}% of that which overturns it"
            : "its columns harden enough that no base speed overturns it";
        working.Drawing = MechanismSketches.OfPortal(frame, response.MaxDisplacement);
        var yieldSway = frame.YieldForce / frame.Stiffness;
        working.Add("M0", "Plastic moment of a column", frame.PlasticMoment, Unit.KilonewtonMeter, "σ0 B D² / 4");
        working.Add("x0", "Reference sway", frame.ReferenceSway, Unit.Millimeter, "M0 h² / (6EI), eq. 4");
        working.Add(
            "W1/h",
            "Stiffness lost to the beam's weight",
            frame.BeamWeight / frame.ColumnHeight,
            Unit.KilonewtonPerMeter,
            "eq. 3"
        );
        working.Add("K", "Sway stiffness", frame.Stiffness, Unit.KilonewtonPerMeter, "eq. 7a");
        working.Add("β", "Slope after yield over K", frame.PostYieldRatio, Unit.None, "eq. 7b");
        var strength =
            frame.Strength == FrameStrength.Continuous ? "c 4M0 / (h (1 − β)), eq. 7" : "c 4M0 / h, eq. 10 as printed";
        working.Add("H0", "Yield force", frame.YieldForce, Unit.Kilonewton, strength);
        working.Add("xe", "Sway at yield", yieldSway, Unit.Millimeter, "H0 / K");
        working.Add("m", "Reduced mass of beam and base", frame.ReducedMass, Unit.Kilogram, "eq. 6");
        working.Add("Vy", "Yield speed", frame.YieldVelocity, Unit.MeterPerSecond, "H0 / √(Km), eq. 8");
        working.Add("δ*", "Rigid-plastic sway", response.RigidPlasticDisplacement, Unit.Millimeter, "eq. 11");
        if (frame.OverturningVelocity is { } overturning)
        {
            working.Add("Vo", "Overturning speed", overturning, Unit.MeterPerSecond, "H0 √((β − 1) / (βKm)), eq. 13");
        }

        if (
            response is { Outcome: FrameOutcome.Plastic, MaxDisplacement: { } peak, ResidualDisplacement: { } residual }
        )
        {
            working.Add("δp", "Sway after yield", peak - yieldSway, Unit.Millimeter, "eq. 10");
            working.Add("δ", "Permanent sway", residual, Unit.Millimeter, "eq. 12");
        }

        var history = frame.History(velocity);
        working.Curves.Add(
            new Curve(
                "time-history",
                "Sway and restoring force after the shock (eq. 6)",
                [
                    Series.FromSi("time", Unit.Millisecond, history.Select(state => state.Time)),
                    Series.FromSi("displacement", Unit.Millimeter, history.Select(state => state.Displacement)),
                    Series.FromSi("force", Unit.Kilonewton, history.Select(state => state.Force)),
                ]
            )
        );

        // As far as the frame went, and well past yield in any case. The corner of the fit is one of the points.
        var reach = Math.Max(history.Max(state => state.Displacement), 3 * yieldSway);
        var sways = Enumerable.Range(0, 201).Select(step => reach * step / 200).Append(yieldSway).Order().ToList();
        working.Curves.Add(
            new Curve(
                "load-displacement",
                "Static force from eqs. 1 to 4, and the bilinear fit of eq. 7",
                [
                    Series.FromSi("displacement", Unit.Millimeter, sways),
                    Series.FromSi("static_force", Unit.Kilonewton, sways.Select(frame.StaticForce)),
                    Series.FromSi("bilinear_force", Unit.Kilonewton, sways.Select(frame.BilinearForce)),
                ]
            )
        );
    }
}

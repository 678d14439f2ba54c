using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>The steps, curves and drawings of a blow that is followed in time.</summary>
internal static class DynamicWorking
{
    private const int InstantsDrawn = 4;
    private const string FromSimulation = "the simulation";

    private static readonly Unit Microsecond = new("µs", 1e-6);

    public static void Explain(Working working, in PipeFrame frame, Blow blow, Impactor impactor, FrameNames names)
    {
        var damage = new MemberDamage[frame.Members.Length];
        var response = frame.Strike(blow, impactor, damage);
        AddStrength(working, frame, frame.Members[blow.Member], response);
        working.Add("E", "Kinetic energy of the impactor", impactor.Energy, Unit.Kilojoule, "M V² / 2");
        working.Add("n", "Elements", response.Elements, Unit.None, "with a node under the impactor");
        working.Notes.Add(
            "The dent and rotation limits are not from the papers. Set them to your design code; "
                + "no compliance with one is claimed."
        );

        var unloaded = FrameSketches.Unloaded("The structure as built", frame, blow, names);
        unloaded = unloaded with { Blow = unloaded.Blow! with { ImpactorDiameter = impactor.Diameter } };
        working.Collapse = CollapseOf(response.Outcome);
        working.Drawing = unloaded;
        if (response.Outcome == BlowOutcome.Overloaded)
        {
            return;
        }

        AddDamage(working, frame, blow, response, names);
        var instants = frame.Trace(blow, impactor);
        AddDrawings(working, frame, unloaded, instants, damage);
        if (instants.Count > 1)
        {
            AddCurves(working, instants);
        }
    }

    private static string? CollapseOf(BlowOutcome outcome) =>
        outcome switch
        {
            BlowOutcome.Flattened => "the dent reaches the bore before the impactor stops",
            BlowOutcome.Folded => "a hinge turns by 0.5 rad, or a pipe is squashed, before the impactor stops",
            BlowOutcome.Overloaded => "the line load alone is too much",
            _ => null,
        };

    private static void AddStrength(Working working, in PipeFrame frame, FrameMember struck, in BlowResponse response)
    {
        var (pipe, stress) = (struck.Pipe, response.DentCurve.Stress);
        var stressSource = frame.StrainRate == StrainRate.Constant ? "1.2 σ_y" : "σ_y";
        SectionWorking.Add(working, pipe);
        working.Add("σ", "Dynamic yield stress of the struck pipe", stress, Unit.Megapascal, stressSource);
        working.Add("Np", "Its squash load", stress * pipe.Area, Unit.Kilonewton, "σ A");
        working.Add("Mp", "Its plastic moment", stress * pipe.PlasticModulus, Unit.KilonewtonMeter, "σ Z");
        working.Add("K", "Constant of the dent law", response.DentCurve.K, Unit.None, "Hoshikawa et al., eq. 2");
    }

    private static void AddDamage(
        Working working,
        in PipeFrame frame,
        Blow blow,
        in BlowResponse response,
        FrameNames names
    )
    {
        var pipe = frame.Members[blow.Member].Pipe;
        var allowedDent = frame.Limits.DentLimit * pipe.Diameter;
        var when = response.Collapsed ? " at the collapse" : "";
        working.Add("Δt", "Time step", response.TimeStep, Microsecond, "0.7 of the stable one, at most");
        working.Add("t/Δt", "Steps in time", response.Steps, Unit.None, FromSimulation);
        working.Add("δ", $"Dent{when}", response.Dent, Unit.Millimeter, FromSimulation);
        working.Add("δ_a", "Allowed dent", allowedDent, Unit.Millimeter, "dent_limit · D");
        if (frame.DentEffects)
        {
            var strength =
                DentedSection.PlasticModulus(DentShape.Ellipse, pipe, response.Dent, 1) / pipe.PlasticModulus;
            working.Add("Z(δ)/Z", "Strength left at the dent", strength, Unit.None, "Hoshikawa et al., eqs. 9 to 11");
        }

        // In a frame, the hinge nearest to its limit need not be the one that turns most.
        var hinged = frame.Members[response.HingeMember].Pipe;
        var allowedRotation = frame.Limits.AllowedRotation(response.HingeRotation > 0 ? hinged : pipe);
        var rotation = response.RotationUtilization * allowedRotation;
        working.Add("θ", $"Rotation of the hinge nearest its limit{when}", rotation, Unit.Degree, FromSimulation);
        working.Add(
            "θ_a",
            "Its allowed rotation",
            allowedRotation,
            Unit.Degree,
            "rotation_constant / (D/t), in radians"
        );

        var member = names.Members[response.GoverningMember];
        var place = $"{Round(response.GoverningPosition)} of {(member.Length > 0 ? $"member {member}" : "the length")}";
        working.Governing =
            response.DentUtilization >= response.RotationUtilization
                ? $"the dent at {place}, {Round(response.Dent * 1e3)} mm of an allowed {Round(allowedDent * 1e3)} mm"
                : $"the hinge at {place}, which turns {Round(double.RadiansToDegrees(rotation))}° "
                    + $"of an allowed {Round(double.RadiansToDegrees(allowedRotation))}°";
    }

    private static void AddDrawings(
        Working working,
        in PipeFrame frame,
        Sketch unloaded,
        IReadOnlyList<BlowInstant> instants,
        MemberDamage[] damage
    )
    {
        var last = instants[^1];
        var ending = working.Collapse is null ? "When the impactor stops" : "At the collapse";
        var end = FrameSketches.Deformed($"{ending}, after {Round(last.Time * 1e3)} ms", unloaded, frame, last);
        var rated = end.Members.Select((member, index) => member with { Utilization = damage[index].Utilization });
        working.Drawing = damage.Length > 1 ? end with { Members = [.. rated] } : end;
        for (var part = 1; part <= InstantsDrawn && instants.Count > InstantsDrawn; part++)
        {
            // The impactor slows down, so even times would show little change in the last pictures.
            var instant = instants.First(each => each.Travel >= last.Travel * part / InstantsDrawn);
            var title =
                $"{Round(instant.Time * 1e3)} ms: travel {Round(instant.Travel * 1e3)} mm, "
                + $"force {Round(instant.Force / 1e3)} kN";
            working.Instants.Add(FrameSketches.Deformed(title, unloaded, frame, instant));
        }
    }

    private static void AddCurves(Working working, IReadOnlyList<BlowInstant> instants)
    {
        Series Of(string name, Unit unit, Func<BlowInstant, double> value) =>
            Series.FromSi(name, unit, instants.Select(value));
        var time = Of("time", Unit.Millisecond, instant => instant.Time);
        var force = Of("force", Unit.Kilonewton, instant => instant.Force);
        var travel = Of("travel", Unit.Millimeter, instant => instant.Travel);
        var dent = Of("dent", Unit.Millimeter, instant => instant.Dent);
        var member = Of("member", Unit.Millimeter, instant => instant.MemberDisplacement);
        var displacement = travel with { Quantity = "displacement" };
        working.Curves.Add(new Curve("time-history", "The blow in time", [time, force, displacement, dent, member]));
        working.Curves.Add(new Curve("load-displacement", "Force against the impactor's travel", [travel, force]));

        List<Series> energies =
        [
            time,
            Of("impactor", Unit.Kilojoule, instant => instant.Energy.Impactor),
            Of("dent", Unit.Kilojoule, instant => instant.Energy.Dent),
            Of("hinges", Unit.Kilojoule, instant => instant.Energy.Hinges),
            Of("elastic", Unit.Kilojoule, instant => instant.Energy.Elastic),
            Of("motion", Unit.Kilojoule, instant => instant.Energy.Motion),
        ];
        if (instants[^1].Energy.LineLoad != 0)
        {
            energies.Add(Of("line_load", Unit.Kilojoule, instant => -instant.Energy.LineLoad));
        }

        energies.Add(Of("total", Unit.Kilojoule, instant => instant.Energy.Total));
        working.Curves.Add(new Curve("energy", "Energy balance", energies));
    }

    private static string Round(double value) => Digits.Significant(value, 3);
}

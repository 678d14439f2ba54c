using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>
/// The steps and curves that a struck beam and a struck arch share. Equation numbers are those of Hoshikawa et al.
/// </summary>
internal static class ImpactWorking
{
    private const int PointsPerStage = 40;

    public static void AddDentLaw(Working working, in ImpactResponse response, Impactor impactor)
    {
        working.Add("E", "Kinetic energy of the impactor", impactor.Energy, Unit.Kilojoule, "M V² / 2");
        working.Add("K", "Constant of the dent law", response.DentCurve.K, Unit.None, "eq. 2");
        working.Add("β", "Exponent of the dent law", response.DentCurve.Beta, Unit.None, "eq. 2");
        working.Add(
            "δ0",
            "Limit dent, where the dent load meets the collapse load",
            response.LimitDent,
            Unit.Millimeter,
            response.FlattensFirst ? "D − 2t, as eq. 6 has no root" : "eq. 6"
        );
    }

    /// <param name="allowedSource">How the allowed displacement follows from the allowed rotation.</param>
    public static void AddEnergyBalance(
        Working working,
        in ImpactResponse response,
        PipeSection pipe,
        DamageLimits limits,
        string allowedSource
    )
    {
        working.Add("U(δ0)", "Energy of the limit dent", response.LimitEnergy, Unit.Kilojoule, "eq. 23");
        working.Add(
            "δ_L",
            "Dent",
            response.Dent,
            Unit.Millimeter,
            response.MemberDisplacement > 0 ? "δ0, as E > U(δ0)" : "eq. 23 with U = E"
        );
        working.Add(
            "δ_C",
            "Displacement of the member",
            response.MemberDisplacement,
            Unit.Millimeter,
            response.MemberDisplacement > 0 ? "eq. 13" : "0, as E ≤ U(δ0)"
        );
        working.Add("δ_T", "Total displacement", response.TotalDisplacement, Unit.Millimeter, "eq. 14");
        working.Add("δ_La", "Allowed dent", limits.DentLimit * pipe.Diameter, Unit.Millimeter, "dent_limit · D");
        working.Add(
            "θ_a",
            "Allowed hinge rotation",
            limits.AllowedRotation(pipe),
            Unit.Degree,
            "rotation_constant / (D/t), in radians"
        );
        working.Add(
            "δ_Ca",
            "Allowed displacement of the member",
            response.AllowedDisplacement,
            Unit.Millimeter,
            allowedSource
        );
        working.Add(
            "E_a",
            "Energy capacity",
            response.EnergyCapacity,
            Unit.Kilojoule,
            response.DentGoverns ? "U(δ_La), as δ0 > δ_La" : "U(δ0) + P_C δ_Ca"
        );
        var limit = response.DentGoverns ? "the dent reaches its limit" : "the hinges reach their allowed rotation";
        working.Governing = $"the impact energy, against the energy that is absorbed until {limit}";
        working.Add("E/E_a", "Utilization", response.Utilization, Unit.None, "E / E_a");
        working.Notes.Add(
            "The dent and rotation limits are not from the papers. "
                + "Set them to your design code; no compliance with one is claimed."
        );
    }

    public static Curve LoadDisplacement(ImpactResponse response)
    {
        var path = Path(response);
        return new Curve(
            "load-displacement",
            "Load against total displacement",
            [
                Series.FromSi("displacement", Unit.Millimeter, path),
                Series.FromSi("load", Unit.Kilonewton, path.Select(response.LoadAt)),
            ]
        );
    }

    public static Curve TimeHistory(ImpactResponse response)
    {
        var path = Path(response);
        return new Curve(
            "time-history",
            "The impactor from contact to rest",
            [
                Series.FromSi("time", Unit.Millisecond, path.Select(response.TimeAt)),
                Series.FromSi("displacement", Unit.Millimeter, path),
                Series.FromSi("velocity", Unit.MeterPerSecond, path.Select(response.VelocityAt)),
                Series.FromSi("load", Unit.Kilonewton, path.Select(response.LoadAt)),
            ]
        );
    }

    /// <summary>
    /// Displacements that crowd toward both ends of each stage, where the load rises steeply or the impactor lingers.
    /// </summary>
    private static double[] Path(ImpactResponse response)
    {
        var shares = Enumerable
            .Range(0, PointsPerStage + 1)
            .Select(point => (1 - double.CosPi((double)point / PointsPerStage)) / 2)
            .ToArray();
        return
        [
            .. shares
                .Select(share => share * response.Dent)
                .Union(shares.Select(share => response.Dent + share * response.MemberDisplacement)),
        ];
    }
}

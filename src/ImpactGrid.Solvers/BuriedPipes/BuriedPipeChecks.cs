using ImpactGrid.Mechanics.BuriedPipes;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>
/// Closed forms for a bilinear wall. The paper's records are not published, so none of its results can be set beside
/// ours.
/// </summary>
internal static class BuriedPipeChecks
{
    private const string Source = "closed form";
    private const double Mu = 0.003;

    /// <summary>Every check goes to this many times the yield strain.</summary>
    private const double Ductility = 5;

    /// <summary>Simpson's rule meets a corner where the yielded zone begins.</summary>
    private const double Fibers = 1e-4;

    /// <summary>Where all fibers are alike and yield at the end of a step, only rounding is left.</summary>
    private const double Exact = 1e-9;

    private static readonly PipeWall Wall = new()
    {
        Thickness = 0.002,
        YoungsModulus = 200e9,
        YieldStress = 300e6,
        HardeningRatio = Mu,
        RateDependent = false,
    };

    public static IEnumerable<PaperCheck> All()
    {
        const double K = Ductility;
        var firstYield = Follow(Wall, -1, 1, 1);
        yield return new(Source, "first yield in bending, M/Mp", "", 2.0 / 3, firstYield.MaxMomentRatio, Exact);
        yield return new("Table 3", "first yield in bending, U/Uy", "", 1, firstYield.MaxEnergyRatio, Exact);

        var bent = Follow(Wall, -1, 1, K);
        yield return new(
            Source,
            "pure bending to 5 εy, M/Mp",
            "",
            Mu * 2 * K / 3 + (1 - Mu) * (1 - 1 / (3 * K * K)),
            bent.MaxMomentRatio,
            Fibers
        );
        yield return new(
            Source,
            "pure bending to 5 εy, U/Uy",
            "",
            Mu * K * K + (1 - Mu) * (3 * K - 3 + 1 / K),
            bent.MaxEnergyRatio,
            Fibers
        );

        var pulled = Follow(Wall, 1, 1, K);
        yield return new(Source, "pure tension to 5 εy, N/Ny", "", 1 + Mu * (K - 1), pulled.MaxAxialRatio, Exact);
        yield return new(
            Source,
            "pure tension to 5 εy, U/Uy",
            "",
            3 * Mu * K * K + (1 - Mu) * (6 * K - 3),
            pulled.MaxEnergyRatio,
            Exact
        );

        var cycled = Follow(Wall, 1, 1, K, -K, K);
        yield return new(
            Source,
            "area of a closed cycle of ±5 εy, U/Uy",
            "",
            24 * (1 - Mu) * (K - 1),
            cycled.EnergyRatios[^1] - pulled.MaxEnergyRatio,
            Exact
        );

        // At 1 /s the logarithms in eq. 1 vanish.
        var fast = Follow(Wall with { RateDependent = true, HardeningRatio = 0 }, 1, 1, K);
        yield return new(
            "eq. 1",
            "pure tension at 1 /s, N/Ny",
            "",
            (Math.Pow(10, -0.2234) + 0.9860 + 1.133) / 2,
            fast.MaxAxialRatio,
            Exact
        );

        var ring = Wall.Follow(StrainHistory.OfRing(0.102, 0.002, 0.001, 1, 0));
        yield return new(
            Source,
            "elastic ring at its crown, M = 3EIw/R²",
            "N*m/m",
            3 * 200e9 * 8e-9 / 12 * 0.0005 / 0.0025,
            ring.MaxMomentRatio * Wall.PlasticMoment,
            Exact
        );
    }

    /// <summary>
    /// Strains the faces in these proportions, at 1 /s, through turning points that are given in yield strains.
    /// </summary>
    private static WallResponse Follow(PipeWall wall, int outer, int inner, params double[] turns)
    {
        const int StepsPerYield = 100;
        List<int> path = [0];
        foreach (var turn in turns.Select(turn => (int)(turn * StepsPerYield)))
        {
            while (path[^1] != turn)
            {
                path.Add(path[^1] + Math.Sign(turn - path[^1]));
            }
        }

        var step = wall.YieldStrain / StepsPerYield;
        return wall.Follow(
            new StrainHistory(
                path.Select((_, index) => index * step),
                path.Select(at => inner * at * step),
                path.Select(at => outer * at * step)
            )
        );
    }
}

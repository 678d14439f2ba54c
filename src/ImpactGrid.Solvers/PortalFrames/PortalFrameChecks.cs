using ImpactGrid.Mechanics.PortalFrames;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.PortalFrames;

/// <summary>
/// The paper gives its results only as figures, and not its pendulum's mass. So its formulas are checked against each
/// other, on a fixed base.
/// </summary>
internal static class PortalFrameChecks
{
    private const double Integrated = 1e-6;

    private static readonly PortalFrame S1015 = new()
    {
        Material = FrameMaterial.MildSteel,
        ColumnHeight = 0.15,
        ColumnWidth = 0.01,
        ColumnDepth = 0.0016,
        BeamMass = 3.55,
    };
    private static readonly PortalFrame A1015 = S1015 with { Material = FrameMaterial.Aluminum, ColumnDepth = 0.0015 };
    private static readonly PortalFrame C1015 = A1015 with { Material = FrameMaterial.Copper };

    public static IEnumerable<PaperCheck> All() => [.. ElasticLimits(), .. Integrations(), .. Ratios()];

    private static IEnumerable<PaperCheck> ElasticLimits()
    {
        foreach (
            var (name, frame, d) in new[]
            {
                ("mild steel", S1015, 1.014),
                ("aluminum", A1015, 1.25),
                ("copper", C1015, 1.14),
            }
        )
        {
            // The table has as few as three digits.
            yield return new(
                "Table 2",
                $"elastic limit d, {name}",
                "",
                d,
                frame.YieldForce / frame.Stiffness / frame.ReferenceSway,
                0.005
            );
        }

        yield return new(
            "eq. 10",
            "yield force of A1015",
            "N",
            (A1015 with { Strength = FrameStrength.AsPrinted }).YieldForce,
            A1015.YieldForce,
            0.005
        )
        {
            KnownMismatch = new(
                -18.49,
                "the printed H0 = c·4M0/h is 23% above the force at the elastic limit of eq. 7, on the unsafe side"
            ),
        };
    }

    private static IEnumerable<PaperCheck> Integrations()
    {
        (string Name, PortalFrame Frame, double Velocity)[] shocks =
        [
            ("S1015", S1015, 0.8),
            ("A1015", A1015, 0.4),
            ("C1015", C1015, 0.8),
            ("S1015 with 0.5 kg (β > 0)", S1015 with { BeamMass = 0.5 }, 2),
        ];
        foreach (var (name, frame, velocity) in shocks)
        {
            var (closed, history) = (frame.Shock(velocity), frame.History(velocity));
            var rest = history[^1].Displacement - history[^1].Force / frame.Stiffness;
            var at = $"{name} at {velocity} m/s, by integrating eq. 6";
            yield return new(
                "eq. 10",
                $"peak sway of {at}",
                "mm",
                closed.MaxDisplacement!.Value * 1e3,
                history.Max(state => state.Displacement) * 1e3,
                Integrated
            );
            yield return new(
                "eq. 12",
                $"permanent sway of {at}",
                "mm",
                closed.ResidualDisplacement!.Value * 1e3,
                rest * 1e3,
                Integrated
            );
        }
    }

    private static IEnumerable<PaperCheck> Ratios()
    {
        static double Ours(PortalFrame frame, double share) =>
            frame.Shock(share * frame.OverturningVelocity!.Value).DisplacementRatio!.Value;

        var beta = A1015.PostYieldRatio;
        var eq13 = (1 - beta) * (0.64 + beta / (1 - beta)) / (Math.Sqrt((1 - beta) * (1 - 0.64)) + 1);
        yield return new(
            "eq. 13",
            "displacement ratio of A1015 at 0.8 of the overturning speed",
            "",
            eq13,
            Ours(A1015, 0.8),
            1e-9
        );

        // A billion times the modulus leaves β near −2e-10.
        var rigid = A1015 with
        {
            Material = A1015.Material with { YoungsModulus = A1015.Material.YoungsModulus * 1e9 },
        };
        foreach (var share in new[] { 0.3, 0.6, 0.9 })
        {
            yield return new(
                "eq. 14",
                $"displacement ratio as K grows, at {share} of the overturning speed",
                "",
                1 - Math.Sqrt(1 - share * share),
                Ours(rigid, share),
                1e-6
            );
        }
    }
}

using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.Arches;

/// <summary>Two closed forms, and what Mihara says of his figures, beside ours.</summary>
internal static class ArchChecks
{
    public static readonly Unit KilonewtonPerCubicMeter = new("kN/m3", 1e3);

    /// <summary>The paper's 267.4x6.0 arch of 2400 kgf/cm², at a half angle in degrees.</summary>
    public static PipeArch PaperArch(double degrees) =>
        new(new(0.2674, 0.006), 4.4, degrees / 180 * Math.PI, 2400 * ImpactInputs.Gravity * 1e4);

    public static IEnumerable<PaperCheck> All()
    {
        var flat = PaperArch(0.001);
        var plasticMoment = flat.YieldStress * flat.Pipe.PlasticModulus;
        yield return new(
            "closed form",
            "flat arch, 8 Mp/L",
            "kN",
            8 * plasticMoment / flat.Span / 1e3,
            flat.Collapse().Load / 1e3,
            1e-6
        );

        // Np counts for nothing once the span is tens of thousands of diameters.
        foreach (var degrees in new[] { 30, 60, 90 })
        {
            var slender = PaperArch(degrees) with { Span = 44_000 };
            var bendingOnly = 4 * plasticMoment / (slender.Radius * Math.Tan(slender.HalfAngle / 4));
            yield return new(
                "closed form",
                $"bending only at {degrees} deg, 4 Mp/(R tan(θ/4))",
                "N",
                bendingOnly,
                slender.Collapse().Load,
                1e-6
            );
        }

        var (best, strongest) = (Best(0.2674, 0.006, LoadPerVolume).Degrees, Best(0.2674, 0.006, Load).Degrees);
        yield return new("Fig. 4", "half angle of the best load per volume", "deg", 69, best, 0.02)
        {
            KnownMismatch = new(
                -30.43,
                "69 deg would need 99% of the bending-only load, with N/Np near a third; "
                    + "the paper's own model gives 48 deg"
            ),
        };
        yield return new("Fig. 4", "half angle of the highest load", "deg", 90, strongest, 0.02)
        {
            KnownMismatch = new(-34.44, "the paper reports a load that keeps rising; its own model peaks at 59 deg"),
        };

        // The figure is missing from our copy, so only its claim of a nearly straight line can be checked.
        yield return Straightness("highest load", Unit.Kilonewton, Load);
        yield return Straightness("best load per volume", KilonewtonPerCubicMeter, LoadPerVolume);
    }

    private static double Load(PipeArch arch) => arch.Collapse().Load;

    private static double LoadPerVolume(PipeArch arch) => Load(arch) / arch.Volume;

    private static (int Degrees, double Value) Best(
        double diameter,
        double thickness,
        Func<PipeArch, double> measure
    ) =>
        Enumerable
            .Range(1, 90)
            .Select(degrees => (degrees, measure(PaperArch(degrees) with { Pipe = new(diameter, thickness) })))
            .MaxBy(each => each.Item2);

    private static PaperCheck Straightness(string quantity, Unit unit, Func<PipeArch, double> measure)
    {
        double At(double thickness) => Best(0.1143, thickness / 1e3, measure).Value / unit.InSi;
        var line = double.Lerp(At(3.2), At(6), (4.5 - 3.2) / (6 - 3.2));
        return new(
            "Fig. 5",
            $"{quantity} of 114.3x4.5, on the line from t = 3.2 to 6",
            unit.Symbol,
            line,
            At(4.5),
            0.01
        );
    }
}

using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>
/// What <c>verify</c> sets the solvers that work in time beside. Of the tables in tests/reference/dynamics, these are
/// the first five OpenSees cases that the closed form can take, and the deepest push of each solid model.
/// </summary>
internal static class DynamicChecks
{
    private const double KilogramForcePerSquareCentimeter = ImpactInputs.Gravity / 100;

    private static readonly FiberCase[] FiberBeams =
    [
        new(new(318.5, 10.3, 7.6, 235) { Position = 0.15, WallLoss = 1.5 }, 1.39, 4.8, 150.07, 469.13),
        new(new(406.4, 19, 4, 235) { Position = 0.4, WallLoss = 1.5 }, 1.49, 6.6, 121.69, 1444.4),
        new(new(355.6, 12.7, 7.6, 315) { Position = 0.15, Right = JointSupport.Guided }, 1.08, 8.2, 106.69, 892.63),
        new(new(508, 22, 6.8, 315) { Position = 0.3, WallLoss = 1.5 }, 2.26, 4.3, 122.89, 2098.7),
        new(new(355.6, 12.7, 4.4, 235) { Position = 0.3 }, 1.16, 7.4, 123.64, 841.31),
    ];

    private static readonly FiberCase[] FiberArches =
    [
        new(new(508, 14, 8.8, 235) { RiseRatio = 0.37, Position = 0.25 }, 1.96, 6.9, 281.91, 1563.5),
        new(new(508, 22, 12.3, 315) { RiseRatio = 0.44 }, 1.52, 8.7, 138.34, 2364.9),
        new(new(318.5, 8, 5.2, 315) { RiseRatio = 0.34, WallLoss = 1.5 }, 1, 8.4, 185.92, 466.13),
        new(
            new(355.6, 12.7, 8.6, 315)
            {
                RiseRatio = 0.31,
                Position = 0.25,
                WallLoss = 1.5,
            },
            1.56,
            7.8,
            215.58,
            1208.2
        ),
        new(new(216.3, 5.8, 4.5, 235) { RiseRatio = 0.48, WallLoss = 1.5 }, 0.49, 6.2, 65.535, 84.955),
    ];

    private static readonly SolidCase[] SolidBeams =
    [
        new(new(216.3, 5.8, 3.1, 315), 0.8, 203277, (140.6, 84.87, 253.3)),
        new(new(406.4, 16, 4.4, 235) { Right = JointSupport.Guided }, 1.6, 2039126, (264.2, 169, 1208)),
        new(new(355.6, 12.7, 3.1, 315), 0.9, 1778336, (231.1, 180.7, 1402)),
        new(new(267.4, 6.6, 4.7, 315) { Right = JointSupport.Guided }, 1.1, 267669, (173.8, 97.72, 247.4)),
    ];

    private static readonly SolidCase[] SolidArches =
    [
        new(new(406.4, 12.7, 11, 235) { RiseRatio = 0.2 }, 1.5, 1321488, (264.2, 184.3, 828)),
        new(new(165.2, 7.1, 2.2, 235) { RiseRatio = 0.2 }, 0.4, 166128, (107.4, 95.3, 265.8)),
        new(new(165.2, 7.1, 3.5, 235) { RiseRatio = 0.2 }, 0.4, 146036, (107.4, 76.27, 221.2)),
        new(new(216.3, 8.2, 4.6, 235) { RiseRatio = 0.25 }, 0.9, 310206, (140.6, 105.8, 372.9)),
        new(new(508, 19, 8.4, 315) { RiseRatio = 0.1 }, 1.2, 4026790, (330.2, 224.3, 1971)),
        new(new(165.2, 7.1, 4.5, 315) { RiseRatio = 0.1 }, 0.6, 145267, (107.4, 56.45, 206.6)),
        new(new(216.3, 5.8, 5.5, 235) { RiseRatio = 0.15 }, 0.7, 150562, (140.6, 102.5, 178.3)),
        new(new(355.6, 12.7, 8.3, 315) { RiseRatio = 0.3 }, 1, 1425326, (231.1, 167.6, 1086)),
    ];

    public static IEnumerable<PaperCheck> OfBeams() => [.. DropTests(), .. Against(FiberBeams, SolidBeams)];

    public static IEnumerable<PaperCheck> OfArches() => Against(FiberArches, SolidArches);

    private static IEnumerable<PaperCheck> Against(FiberCase[] fibers, SolidCase[] solids) =>
        [
            .. fibers.SelectMany(each => each.Span.AgainstOpenSees(each.Boulder, each.Speed, each.Travel, each.Force)),
            .. solids.SelectMany(each => each.Span.AgainstSolid(each.Ball, each.Mass, each.Solid)),
        ];

    /// <summary>The two series of Hoshikawa et al.</summary>
    private static IEnumerable<PaperCheck> DropTests()
    {
        var small = new ReferenceSpan(114.3, 3.5, 0.8, 4400 * KilogramForcePerSquareCentimeter)
        {
            Right = JointSupport.Guided,
        };
        foreach (var (speed, measured) in new[] { (2, 20), (4, 45), (6, 74), (8, 111.5) })
        {
            yield return small.AgainstTest("small test", $"{speed} m/s", new Impactor(400, 0.22, speed), measured);
        }

        var large = new ReferenceSpan(508, 12.7, 3, 4600 * KilogramForcePerSquareCentimeter)
        {
            Right = JointSupport.Roller,
        };
        foreach (var (drop, measured) in new[] { (1, 26), (2, 55), (3, 79), (5, 124) })
        {
            var weight = new Impactor(1730, 0.75, Math.Sqrt(2 * ImpactInputs.Gravity * drop));
            yield return large.AgainstTest("large test", $"drop of {drop} m", weight, measured);
        }
    }

    private sealed record FiberCase(ReferenceSpan Span, double Boulder, double Speed, double Travel, double Force);

    private sealed record SolidCase(ReferenceSpan Span, double Ball, double Mass, (double, double, double) Solid);
}

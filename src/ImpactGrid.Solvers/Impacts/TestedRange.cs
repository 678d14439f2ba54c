using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>The range of the pipe tests by Hoshikawa et al., and the warnings for a case outside it.</summary>
internal static class TestedRange
{
    /// <summary>Keeps rounding from warning of a case that is just on a limit, as 508x12.7 is on D/t = 40.</summary>
    private const double Margin = 1 + 1e-12;

    public static Warning DeclareThinWall(Declaration declaration) =>
        declaration.Warning("thin_wall", "D/t is over 40, beyond the tests of the dent law");

    public static Warning DeclareThickWall(Declaration declaration) =>
        declaration.Warning(
            "thick_wall",
            "D/t is under 19, beyond the tests of the dent law, which overrates a thick wall"
        );

    public static Warning DeclareHighVelocity(Declaration declaration) =>
        declaration.Warning("high_velocity", "The impactor is faster than 10 m/s, beyond the quasi-static range");

    public static bool IsThin(PipeSection pipe) => pipe.Diameter > 40 * Margin * pipe.Thickness;

    public static bool IsThick(PipeSection pipe) => pipe.Diameter * Margin < 19 * pipe.Thickness;

    public static bool IsFast(Impactor impactor) => impactor.Velocity > 10 * Margin;

    public static bool IsShort(PipeSection pipe, double span) => span * Margin < 4 * pipe.Diameter;
}

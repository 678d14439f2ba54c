namespace ImpactGrid.Mechanics.BuriedPipes;

/// <summary>
/// The state of the fibers through a wall, from the outer face to the inner. Strains are kept over εy and stresses over
/// σy.
/// </summary>
internal sealed class FiberStack(PipeWall wall)
{
    private readonly Fiber[] fibers = new Fiber[wall.Fibers];
    private readonly double yieldStrain = wall.YieldStrain;
    private readonly double hardening = wall.HardeningRatio;
    private readonly bool rateDependent = wall.RateDependent;

    /// <summary>One step in time, to these strains on the faces.</summary>
    /// <returns>N/Ny, M/Mp and U/Uy (eqs. 3 and 5).</returns>
    public (double Axial, double Moment, double Energy) StrainTo(double inner, double outer, double interval)
    {
        var mean = (inner + outer) / (2 * yieldStrain);
        var bend = (inner - outer) / (2 * yieldStrain);
        var half = fibers.Length / 2;
        var (axial, moment, energy) = (0.0, 0.0, 0.0);

        // Fibers go in mirrored pairs, so that pure bending gives no axial force at all and not a rounding error.
        for (var offset = 0; offset <= half; offset++)
        {
            var y = (double)offset / half;
            ref var inside = ref fibers[half + offset];
            ref var outside = ref fibers[half - offset];
            Advance(ref inside, mean + bend * y, interval);
            if (offset > 0)
            {
                Advance(ref outside, mean - bend * y, interval);
            }

            // The middle fiber is its own mirror, so it would count twice.
            var weight = SimpsonWeight(fromFace: half - offset) * (offset == 0 ? 0.5 : 1);
            axial += weight * (inside.Stress + outside.Stress);
            moment += weight * (inside.Stress - outside.Stress) * y;
            energy += weight * (inside.Work + outside.Work);
        }

        // Each sum over 3·half is an integral for y from −1 to 1.
        return (axial / (6 * half), moment / (3 * half), Checked.Result(energy / half));
    }

    private static int SimpsonWeight(int fromFace)
    {
        if (fromFace == 0)
        {
            return 1;
        }

        return fromFace % 2 == 1 ? 4 : 2;
    }

    private void Advance(ref Fiber fiber, double strain, double interval)
    {
        var change = strain - fiber.Strain;
        var stress = fiber.Stress + change;

        // Under kinematic hardening the elastic range keeps its width, and its center moves with the strain.
        var center = hardening * strain;
        var reach = 1 - hardening;

        // The rate can only widen the elastic range, so a fiber inside the static one needs no logarithm.
        if (Math.Abs(stress - center) > reach)
        {
            reach *= rateDependent ? PipeWall.YieldFactor(change * yieldStrain / interval) : 1;
            stress = Math.Clamp(stress, center - reach, center + reach);
        }

        fiber = new Fiber(strain, stress, fiber.Work + (fiber.Stress + stress) / 2 * change);
    }

    private readonly record struct Fiber(double Strain, double Stress, double Work);
}

using ImpactGrid.Mechanics.ConcreteBeams;

namespace ImpactGrid.Mechanics.Tests.ConcreteBeams;

/// <summary>
/// Eqs. 11 to 15 by brute force, sharing no code with the closed form: velocity Verlet in time, and a grid along the
/// span.
/// </summary>
internal static class SteppedBeam
{
    private const int Points = 200;

    public static (double Deflection, double Moment, double Shear) Peaks(ModalBeam beam, Pulse pulse)
    {
        var (l, ei, mass, h) = (
            beam.Span,
            beam.FlexuralRigidity,
            beam.MassPerLength * beam.Span / 2,
            beam.DampingRatio
        );
        var waves = Enumerable.Range(1, beam.Modes).Select(n => n * Math.PI / l).ToArray();
        var omegas = Array.ConvertAll(waves, wave => wave * wave * Math.Sqrt(ei / beam.MassPerLength));
        var shares = Array.ConvertAll(waves, wave => Math.Sin(wave * l * beam.LoadPosition));
        var tau = pulse.Shape == PulseShape.Impulse ? 0 : pulse.Duration;

        // An even number of steps in the pulse puts its corners between steps.
        var dt = Math.Min(1e-3 / omegas[0], 5e-3 / omegas[^1]);
        dt = tau == 0 ? dt : tau / (2 * Math.Ceiling(tau / dt / 2));
        var shapes = Enumerable
            .Range(0, Points + 1)
            .Select(point =>
                Array.ConvertAll(waves, wave =>
                    (
                        Moment: ei * wave * wave * Math.Sin(wave * l * point / Points),
                        Shear: ei * Math.Pow(wave, 3) * Math.Cos(wave * l * point / Points)
                    )
                )
            )
            .ToArray();
        var (q, v) = (
            new double[beam.Modes],
            Array.ConvertAll(shares, share => tau == 0 ? pulse.Momentum * share / mass : 0)
        );
        var (deflection, moment, shear) = (0.0, 0.0, 0.0);
        for (var step = 0; step * dt < tau + 4 * Math.PI / omegas[0]; step++)
        {
            var (force, sum) = (Force(pulse, (step + 0.5) * dt), 0.0);
            for (var n = 0; n < q.Length; n++)
            {
                v[n] += dt / 2 * (force * shares[n] / mass - 2 * h * omegas[n] * v[n] - omegas[n] * omegas[n] * q[n]);
                q[n] += dt * v[n];
                v[n] =
                    (v[n] + dt / 2 * (force * shares[n] / mass - omegas[n] * omegas[n] * q[n]))
                    / (1 + dt * h * omegas[n]);
                sum += shares[n] * q[n];
            }

            deflection = Math.Max(deflection, sum);
            foreach (var shape in step % 8 == 0 ? shapes : [])
            {
                var (m, s) = (0.0, 0.0);
                for (var n = 0; n < q.Length; n++)
                {
                    m += shape[n].Moment * q[n];
                    s += shape[n].Shear * q[n];
                }

                (moment, shear) = (Math.Max(moment, Math.Abs(m)), Math.Max(shear, Math.Abs(s)));
            }
        }

        return (deflection, moment, shear);
    }

    private static double Force(Pulse pulse, double time) =>
        time >= pulse.Duration
            ? 0
            : pulse.Momentum
                / pulse.Duration
                * pulse.Shape switch
                {
                    PulseShape.HalfSine => Math.PI / 2 * Math.Sin(Math.PI * time / pulse.Duration),
                    PulseShape.Triangle => 2 - 2 * Math.Abs(2 * time / pulse.Duration - 1),
                    PulseShape.Rectangle => 1,
                    _ => 0,
                };
}

using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace ImpactGrid.Mechanics.PortalFrames;

/// <summary>
/// Integrates eq. 6 by the Runge-Kutta method, one branch of the restoring force at a time so that no step straddles a
/// corner.
/// </summary>
internal static class FrameMotion
{
    private const int Steps = 200;

    public static List<FrameState> Integrate(PortalFrame frame, double velocity, FrameOutcome outcome)
    {
        var (mass, stiffness, beta) = (frame.ReducedMass, frame.Stiffness, frame.PostYieldRatio);
        var frequency = Math.Sqrt(stiffness / mass);
        List<FrameState> states = [new(0, 0, velocity, 0)];
        Extend(states, mass, stiffness, Math.Asin(Math.Min(1, frame.YieldVelocity / velocity)) / frequency);
        if (outcome != FrameOutcome.Elastic)
        {
            Extend(states, mass, beta * stiffness, PlasticTime(states[^1], mass, beta * stiffness));
        }

        if (outcome != FrameOutcome.Overturned)
        {
            Extend(states, mass, stiffness, Math.Tau / frequency);
            Extend(states, mass, stiffness, Math.Tau / frequency);
        }

        return states;
    }

    /// <summary>
    /// How long the yielding frame takes to stop, or to lose all its restoring force if that comes first.
    /// </summary>
    private static double PlasticTime(FrameState yielding, double mass, double slope)
    {
        var underSteadyForce = mass * Math.Abs(yielding.Velocity) / yielding.Force;
        if (slope == 0)
        {
            return underSteadyForce;
        }

        var rate = Math.Sqrt(Math.Abs(slope) / mass);
        var reach = underSteadyForce * rate;
        if (slope > 0)
        {
            return Math.Atan(reach) / rate;
        }

        // At exactly the overturning speed, where the reach is 1, it would take forever.
        return Math.Atanh(Math.Min(Math.Min(reach, 1 / reach), 1 - 1e-9)) / rate;
    }

    private static void Extend(List<FrameState> states, double mass, double slope, double duration)
    {
        var start = states[^1];
        double Force(double sway) => start.Force + slope * (sway - start.Displacement);
        var path = RungeKutta.FourthOrder(
            CreateVector.Dense([start.Displacement, start.Velocity]),
            0,
            duration,
            Steps + 1,
            (_, y) => CreateVector.Dense([y[1], -Force(y[0]) / mass])
        );
        states.AddRange(
            path.Select((y, step) => new FrameState(start.Time + duration * step / Steps, y[0], y[1], Force(y[0])))
                .Skip(1)
        );
    }
}

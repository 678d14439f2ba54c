using ImpactGrid.Mechanics.PipeFrames;

namespace ImpactGrid.Mechanics.Tests.PipeFrames.Plain;

/// <summary>A lumped mass of the plain model. Each triple is along x, along y and about z.</summary>
internal sealed class PlainNode(FrameJoint place)
{
    public FrameJoint Place { get; } = place;

    public double[] Mass { get; } = new double[3];

    public double[] Displacement { get; } = new double[3];

    public double[] Velocity { get; } = new double[3];

    public double[] Load { get; } = new double[3];

    public double[] Force { get; } = new double[3];

    public double KineticEnergy => Enumerable.Range(0, 3).Sum(k => Mass[k] * Velocity[k] * Velocity[k] / 2);

    /// <summary>One step of central differences.</summary>
    public void Move(double dt)
    {
        for (var k = 0; k < 3; k++)
        {
            Velocity[k] += Force[k] / Mass[k] * dt;
        }

        if (Place.Support is JointSupport.Fixed or JointSupport.Guided)
        {
            Velocity[2] = 0;
        }

        if (Place.Support is JointSupport.Fixed or JointSupport.Pinned)
        {
            (Velocity[0], Velocity[1]) = (0, 0);
        }

        if (Place.Support is JointSupport.Roller or JointSupport.Guided)
        {
            var (sin, cos) = Math.SinCos(Place.SlideDirection);
            var speed = Velocity[0] * cos + Velocity[1] * sin;
            (Velocity[0], Velocity[1]) = (speed * cos, speed * sin);
        }

        for (var k = 0; k < 3; k++)
        {
            Displacement[k] += Velocity[k] * dt;
        }
    }
}

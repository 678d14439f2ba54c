using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;

namespace ImpactGrid.Mechanics.Tests.PipeFrames.Plain;

/// <summary>
/// The model of <see cref="PipeFrame"/> with no thought for speed, as the reference for the tuned engine. It shares no
/// code with it but the section's properties. It knows only blows inside a member, and does not look for a collapse.
/// </summary>
internal sealed class PlainFrame
{
    private readonly StruckFrame model;
    private readonly List<PlainNode> nodes;
    private readonly List<List<PlainElement>> members = [];
    private readonly PlainElement before;
    private readonly PlainElement after;
    private readonly double blowX;
    private readonly double blowY;
    private readonly double dt;

    public PlainFrame(StruckFrame model)
    {
        this.model = model;
        (blowY, blowX) = Math.SinCos(model.Blow.Direction);
        nodes = [.. model.Joints.Select(joint => new PlainNode(joint))];
        var count = Struck.Elements;
        var left = Math.Clamp((int)Math.Round(model.Blow.Position * count), 1, count - 1);
        for (var index = 0; index < model.Members.Length; index++)
        {
            var n = model.Members[index].Elements;
            var p = model.Blow.Position;
            Func<int, double> position = i => (double)i / n;
            if (index == model.Blow.Member)
            {
                position = i => i <= left ? p * i / left : p + (1 - p) * (i - left) / (n - left);
            }

            members.Add(Divide(model.Members[index], position));
        }

        (before, after) = (members[model.Blow.Member][left - 1], members[model.Blow.Member][left]);
        var waveTime = Elements.Min(element => element.Length) / Math.Sqrt(PlainElement.E / PlainElement.Density);
        dt = 0.7 * Math.Min(waveTime, Math.Sqrt(before.End.Mass[0] / ContactStiffness));
    }

    private FrameMember Struck => model.Members[model.Blow.Member];

    private double ContactStiffness => PlainElement.E * Struck.Pipe.Thickness;

    private IEnumerable<PlainElement> Elements => members.SelectMany(member => member);

    public Result Strike()
    {
        SettleUnderLineLoad();
        var (node, pipe) = (before.End, Struck.Pipe);
        double Advance() => node.Displacement[0] * blowX + node.Displacement[1] * blowY;
        var (origin, speed) = (Advance(), model.Impactor.Velocity);
        double travel = 0,
            time = 0,
            set = 0,
            dent = 0,
            peakForce = 0;
        while (speed > 0)
        {
            travel += speed * dt;
            time += dt;
            var g = travel - (Advance() - origin);
            dent = Math.Max(dent, g);
            var softening = 1.0;
            if (model.DentEffects)
            {
                var strength = DentedSection.PlasticModulus(DentShape.Ellipse, pipe, dent, 1) / pipe.PlasticModulus;
                (before.Strength[1], after.Strength[0]) = (strength, strength);
                before.Eccentricity[1] = -dent / 2 * (blowX * before.Sin - blowY * before.Cos);
                after.Eccentricity[0] = dent / 2 * (blowX * after.Sin - blowY * after.Cos);
            }

            GatherForces(1);
            if (model.DentEffects)
            {
                var compression = -(before.N / before.Np + after.N / after.Np) / 2;
                softening = Math.Cos(Math.PI / 2 * Math.Max(0, compression));
            }

            var cap = softening * DentLoad(Math.Max(0, g));
            var force = Math.Max(0, ContactStiffness * (g - set));
            if (force > cap)
            {
                (force, set) = (cap, g - cap / ContactStiffness);
            }

            peakForce = Math.Max(peakForce, force);
            node.Force[0] += force * blowX;
            node.Force[1] += force * blowY;
            speed -= force / model.Impactor.Mass * dt;
            nodes.ForEach(each => each.Move(dt));
        }

        var hinges = members.Select(LargestHinge).ToList();
        var rotationUse = hinges.Zip(model.Members, (hinge, each) => hinge / model.Limits.AllowedRotation(each.Pipe));
        var utilization = Math.Max(dent / (model.Limits.DentLimit * pipe.Diameter), rotationUse.Max());
        return new Result(travel, dent, peakForce, time, hinges.Max(), utilization);
    }

    /// <summary>Neighboring nodes that turn the same way are one hinge.</summary>
    private static double LargestHinge(List<PlainElement> member)
    {
        double hinge = 0,
            largest = 0;
        for (var i = 0; i <= member.Count; i++)
        {
            var ahead = i < member.Count ? member[i].PlasticRotation[0] : 0;
            var behind = i > 0 ? member[i - 1].PlasticRotation[1] : 0;
            var turn = Math.Abs(ahead - behind) > 1e-9 ? ahead - behind : 0;
            hinge = turn * hinge > 0 ? hinge + turn : turn;
            largest = Math.Max(largest, Math.Abs(hinge));
        }

        return largest;
    }

    /// <summary>Hoshikawa et al., eq. 2.</summary>
    private double DentLoad(double depth)
    {
        var (d, t) = Struck.Pipe;
        var size = model.Impactor.Diameter / d;
        var k = size > 3.5 ? 185 : 161 * Math.Pow(size, 0.11);
        return k / 4 * Stress(Struck) * t * t * Math.Pow(depth / d, 0.8);
    }

    private double Stress(FrameMember member) => member.YieldStress * (model.StrainRate == StrainRate.None ? 1 : 1.2);

    private List<PlainElement> Divide(FrameMember member, Func<int, double> position)
    {
        var (start, elements) = (nodes[member.From], new List<PlainElement>());
        for (var i = 1; i <= member.Elements; i++)
        {
            var end = nodes[member.To];
            if (i < member.Elements)
            {
                end = new PlainNode(PointAt(member, position(i)));
                nodes.Add(end);
            }

            var element = new PlainElement(start, end, member.Pipe, Stress(member));
            var load = member.LineLoad * element.Length * Math.Abs(blowX * element.Sin - blowY * element.Cos);
            foreach (var node in new[] { start, end })
            {
                node.Load[0] += load / 2 * blowX;
                node.Load[1] += load / 2 * blowY;
            }

            elements.Add(element);
            start = end;
        }

        return elements;
    }

    private FrameJoint PointAt(FrameMember member, double position)
    {
        var (from, to) = (model.Joints[member.From], model.Joints[member.To]);
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var (along, across) = (position, 0.0);
        if (member.Rise != 0)
        {
            var halfAngle = 2 * Math.Atan(2 * member.Rise / double.Hypot(dx, dy));
            var angle = (2 * position - 1) * halfAngle;
            along = 0.5 + Math.Sin(angle) / (2 * Math.Sin(halfAngle));
            across = (Math.Cos(angle) - Math.Cos(halfAngle)) / (2 * Math.Sin(halfAngle));
        }

        return new FrameJoint(from.X + along * dx - across * dy, from.Y + along * dy + across * dx);
    }

    private void GatherForces(double loadShare)
    {
        foreach (var node in nodes)
        {
            for (var k = 0; k < 3; k++)
            {
                node.Force[k] = loadShare * node.Load[k];
            }
        }

        foreach (var element in Elements)
        {
            element.PushOnNodes(model.LargeDisplacements);
        }
    }

    /// <summary>
    /// Dynamic relaxation: the load grows slowly, and the nodes are stopped whenever their kinetic energy has peaked.
    /// </summary>
    private void SettleUnderLineLoad()
    {
        if (model.Members.All(member => member.LineLoad == 0))
        {
            return;
        }

        const int RampSteps = 5000;
        var lastEnergy = 0.0;
        for (var step = 1; step <= 3 * RampSteps; step++)
        {
            GatherForces(Math.Min(1, (double)step / RampSteps));
            // A full step would amplify the highest modes at each restart.
            nodes.ForEach(node => node.Move(dt / 2));
            var energy = nodes.Sum(node => node.KineticEnergy);
            if (energy < lastEnergy || step == 3 * RampSteps)
            {
                nodes.ForEach(node => Array.Clear(node.Velocity));
                energy = 0;
            }

            lastEnergy = energy;
        }
    }

    /// <summary>In m, N, s and radians.</summary>
    public sealed record Result(
        double Travel,
        double Dent,
        double PeakForce,
        double Time,
        double HingeRotation,
        double Utilization
    )
    {
        public static Result Of(BlowResponse tuned) =>
            new(
                tuned.TotalDisplacement,
                tuned.Dent,
                tuned.PeakForce,
                tuned.ResponseTime,
                tuned.HingeRotation,
                tuned.Utilization
            );
    }
}

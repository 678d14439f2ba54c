using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Tests.PipeFrames.Plain;

/// <summary>A corotational Timoshenko element with a plastic hinge at each end, equation by equation.</summary>
internal sealed class PlainElement
{
    public const double E = 205e9;
    public const double Density = 7850;
    private const double G = E / (2 * (1 + 0.3));

    private readonly double axialStiffness;
    private readonly double nearStiffness;
    private readonly double farStiffness;
    private readonly double mp;
    private readonly double dx;
    private readonly double dy;
    private double plasticStretch;

    public PlainElement(PlainNode start, PlainNode end, PipeSection pipe, double stress)
    {
        (Start, End) = (start, end);
        (dx, dy) = (end.Place.X - start.Place.X, end.Place.Y - start.Place.Y);
        var h = Length = double.Hypot(dx, dy);
        (Cos, Sin) = (dx / h, dy / h);
        var area = pipe.Area;
        var inertia = Math.PI / 64 * (Math.Pow(pipe.Diameter, 4) - Math.Pow(pipe.Bore, 4));
        var phi = 12 * E * inertia / (G * (area / 2) * h * h);
        axialStiffness = E * area / h;
        nearStiffness = E * inertia / (h * (1 + phi)) * (4 + phi);
        farStiffness = E * inertia / (h * (1 + phi)) * (2 - phi);
        (Np, mp) = (stress * area, stress * pipe.PlasticModulus);
        foreach (var node in new[] { start, end })
        {
            node.Mass[0] += Density * area * h / 2;
            node.Mass[1] += Density * area * h / 2;
            node.Mass[2] += Density * (inertia * h / 2 + area * h * h * h / 24);
        }
    }

    public PlainNode Start { get; }

    public PlainNode End { get; }

    public double Length { get; }

    public double Np { get; }

    public double N { get; private set; }

    public double Cos { get; private set; }

    public double Sin { get; private set; }

    /// <summary>Counterclockwise, at the start and at the end.</summary>
    public double[] PlasticRotation { get; } = new double[2];

    /// <summary>Z(δ)/Z at each end.</summary>
    public double[] Strength { get; } = [1, 1];

    /// <summary>The yield rule at each end has M + N times this in place of M.</summary>
    public double[] Eccentricity { get; } = new double[2];

    /// <summary>Finds the forces at the nodes' present displacements, and adds them to the nodes.</summary>
    public void PushOnNodes(bool largeDisplacements)
    {
        var u = End.Displacement[0] - Start.Displacement[0];
        var v = End.Displacement[1] - Start.Displacement[1];
        var (length, stretch, chordRotation) = (Length, u * Cos + v * Sin, (v * Cos - u * Sin) / Length);
        if (largeDisplacements)
        {
            length = double.Hypot(dx + u, dy + v);
            stretch = length - Length;
            chordRotation = Math.Atan2(dx * (dy + v) - dy * (dx + u), dx * (dx + u) + dy * (dy + v));
            (Cos, Sin) = ((dx + u) / length, (dy + v) / length);
        }

        var theta1 = Start.Displacement[2] - chordRotation - PlasticRotation[0];
        var theta2 = End.Displacement[2] - chordRotation - PlasticRotation[1];
        var trial = new Forces(
            axialStiffness * (stretch - plasticStretch),
            nearStiffness * theta1 + farStiffness * theta2,
            farStiffness * theta1 + nearStiffness * theta2
        );
        var forces = ClosestAdmissible(trial);
        var flow = Flow(trial, forces);
        plasticStretch += flow.Stretch;
        PlasticRotation[0] += flow.Rotation1;
        PlasticRotation[1] += flow.Rotation2;

        N = forces.N;
        var shear = (forces.M1 + forces.M2) / length;
        var (fx, fy) = (N * Cos + shear * Sin, N * Sin - shear * Cos);
        Start.Force[0] += fx;
        Start.Force[1] += fy;
        Start.Force[2] -= forces.M1;
        End.Force[0] -= fx;
        End.Force[1] -= fy;
        End.Force[2] -= forces.M2;
    }

    /// <summary>The closest point in the energy norm, by a ternary search: the distance is convex in N.</summary>
    private Forces ClosestAdmissible(Forces trial)
    {
        if (Math.Abs(trial.N) <= Np && ClosestAt(trial.N, trial) == trial)
        {
            return trial;
        }

        var (low, high) = (-Np, Np);
        while (high - low > 1e-9 * Np)
        {
            var (left, right) = (low + 0.49 * (high - low), low + 0.51 * (high - low));
            if (Distance(trial, ClosestAt(left, trial)) < Distance(trial, ClosestAt(right, trial)))
            {
                high = right;
            }
            else
            {
                low = left;
            }
        }

        return ClosestAt((low + high) / 2, trial);
    }

    /// <summary>For a given N the admissible moments are a box. The answer is inside it or on a side.</summary>
    private Forces ClosestAt(double n, Forces trial)
    {
        var (low1, high1) = MomentRange(0, n);
        var (low2, high2) = MomentRange(1, n);
        if (trial.M1 >= low1 && trial.M1 <= high1 && trial.M2 >= low2 && trial.M2 <= high2)
        {
            return trial with { N = n };
        }

        var carryOver = farStiffness / nearStiffness;
        Forces WithM1(double m1) => new(n, m1, Math.Clamp(trial.M2 + carryOver * (m1 - trial.M1), low2, high2));
        Forces WithM2(double m2) => new(n, Math.Clamp(trial.M1 + carryOver * (m2 - trial.M2), low1, high1), m2);
        Forces Closer(Forces a, Forces b) => Distance(trial, a) <= Distance(trial, b) ? a : b;
        return Closer(Closer(WithM1(low1), WithM1(high1)), Closer(WithM2(low2), WithM2(high2)));
    }

    /// <summary>Mihara's yield rule, |M| ≤ Mp cos(πN / 2Np), about the center of the dented section.</summary>
    private (double Low, double High) MomentRange(int end, double n)
    {
        var capacity = Strength[end] * mp * Math.Cos(Math.PI * n / (2 * Np));
        return (-capacity - n * Eccentricity[end], capacity - n * Eccentricity[end]);
    }

    private (double Stretch, double Rotation1, double Rotation2) Flow(Forces trial, Forces forces)
    {
        var (d1, d2) = (trial.M1 - forces.M1, trial.M2 - forces.M2);
        var determinant = nearStiffness * nearStiffness - farStiffness * farStiffness;
        var rotation1 = (nearStiffness * d1 - farStiffness * d2) / determinant;
        var rotation2 = (nearStiffness * d2 - farStiffness * d1) / determinant;
        return ((trial.N - forces.N) / axialStiffness, rotation1, rotation2);
    }

    private double Distance(Forces trial, Forces forces)
    {
        var flow = Flow(trial, forces);
        return (trial.N - forces.N) * flow.Stretch
            + (trial.M1 - forces.M1) * flow.Rotation1
            + (trial.M2 - forces.M2) * flow.Rotation2;
    }

    private readonly record struct Forces(double N, double M1, double M2);
}

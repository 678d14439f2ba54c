using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// The state in which a frame rests under its line load, with large displacements and plastic hinges.
/// </summary>
/// <remarks>
/// While no hinge turns back, that state is the first minimum of the potential energy on the way down from the
/// unloaded frame. Newton's method finds it, damped by a share of the elastic stiffness wherever hinges have made a
/// mechanism, and in steps too short to leap over it. An overloaded frame goes on down until a hinge collapses.
/// </remarks>
internal sealed class LineLoadEquilibrium(Mesh mesh)
{
    private const int MaxIterations = 300;
    private const double LeastDamping = 1e-8;
    private const double UnstableDamping = 1e-4;

    /// <summary>The share of the energy left to gain at which to stop. The displacements err by its root.</summary>
    private const double AtRest = 1e-11;
    private const double AlmostAtRest = 1e-5;

    /// <summary>The largest rotation of a first step. Later ones may add half of the rotation reached.</summary>
    private const double FirstRotation = 0.02;

    private readonly NodeOrder order = new(mesh);
    private readonly StaticSupports supports = new();
    private readonly SkylineMatrix stiffness = new();
    private RestingElement[] elements = [];
    private double[] moved = [];
    private double[] tried = [];
    private double[] residual = [];
    private double[] step = [];
    private int unknowns;

    /// <summary>By station.</summary>
    public ReadOnlySpan<RestingElement> Elements => elements;

    public bool YieldsAtStaticStress { get; private set; }

    /// <summary>The largest |N|/Np + |M|/Mp that the load would cause in an elastic frame of the first shape.</summary>
    public double ElasticOverload { get; private set; }

    public (double X, double Y) DisplacementOf(int node) =>
        unknowns == 0 ? (0, 0) : (moved[RowOf(node)], moved[RowOf(node) + 1]);

    /// <returns>Whether the frame stands.</returns>
    /// <exception cref="ArithmeticException">Neither a state of rest nor a collapse was found.</exception>
    public bool Solve()
    {
        (YieldsAtStaticStress, ElasticOverload) = (false, 0);
        if (!Prepare())
        {
            return true;
        }

        // A frame whose elastic stiffness is not positive definite at rest buckles.
        var stands = Descend() && Assemble(0, withHinges: false, mesh.LargeDisplacements);
        for (var index = 0; index < mesh.Stations.Length; index++)
        {
            var (forces, factor) = (elements[index].Forces, mesh.StressFactor * (1 + 1e-6));
            var scaled = new EndForces(forces.Axial * factor, forces.Start * factor, forces.End * factor);
            YieldsAtStaticStress |= !mesh.Stations[index].Law.Admits(scaled);
        }

        return stands;
    }

    /// <returns>Whether there is any load.</returns>
    private bool Prepare()
    {
        var stations = mesh.Stations;
        if (elements.Length < stations.Length)
        {
            var room = 6 * stations.Length;
            elements = new RestingElement[2 * stations.Length];
            (moved, tried, residual, step) = (new double[room], new double[room], new double[room], new double[room]);
        }

        var loaded = false;
        for (var index = 0; index < stations.Length; index++)
        {
            var (x, y) = stations[index].HasElement ? ChordOf(index) : (0, 0);
            elements[index] = new RestingElement
            {
                ChordX = x,
                ChordY = y,
                Length = stations[index].Length,
            };
            loaded |= stations[index].Load > 0;
        }

        unknowns = loaded ? 3 * mesh.Nodes : 0;
        if (loaded)
        {
            NumberUnknowns();
        }

        return loaded;
    }

    private void NumberUnknowns()
    {
        order.Build();
        stiffness.RemoveRows();
        for (var number = 0; number < mesh.Nodes; number++)
        {
            var firstColumn = 3 * order.LowestAround(order.NodeWith(number));
            for (var row = 0; row < 3; row++)
            {
                stiffness.AddRow(firstColumn);
            }
        }

        var stations = mesh.Stations;
        for (var index = 0; index < stations.Length; index++)
        {
            elements[index].StartRow = RowOf(stations[index].Node);
            elements[index].EndRow = stations[index].HasElement ? RowOf(stations[index + 1].Node) : 0;
        }

        supports.Clear();
        for (var node = 0; node < mesh.Joints.Length; node++)
        {
            supports.Add(mesh.Joints[node], RowOf(node));
        }

        moved.AsSpan(0, unknowns).Clear();
    }

    /// <returns>Whether it came to rest before it collapsed.</returns>
    private bool Descend()
    {
        var (energy, damping, gain) = (Evaluate(moved), LeastDamping, 0.0);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            // Where the frame is unstable, the stiffness without its geometric part still gives a step downward.
            var isStable = Assemble(damping, withHinges: true, mesh.LargeDisplacements);
            if (!isStable && !Assemble(Math.Max(damping, UnstableDamping), withHinges: true, geometric: false))
            {
                throw new ArithmeticException("The frame is too slender to find its rest under the line load.");
            }

            gain = FindStep();
            if (iteration == 0)
            {
                ElasticOverload = ElasticOverloadAt(step);
            }

            if (gain <= -AtRest * energy)
            {
                return true;
            }

            (energy, var fellShort) = TakeStep(energy, gain, isStable);
            if (Hinges.Largest(mesh.Stations) >= Hinges.CollapseRotation || IsAnySquashed())
            {
                return false;
            }

            damping = fellShort ? Math.Clamp(4 * damping, 1e-5, 0.1) : Math.Max(LeastDamping, damping / 10);
        }

        // On the very edge of stability the descent crawls. The blow then shows whether the frame stands.
        return gain <= -AlmostAtRest * energy
            ? true
            : throw new ArithmeticException("No state of rest was found under the line load.");
    }

    /// <summary>Goes along the step as far as lowers the energy, within the rotation that is allowed.</summary>
    /// <returns>The new energy, and whether the step was so poor that the next needs more damping.</returns>
    private (double Energy, bool FellShort) TakeStep(double energy, double gain, bool isStable)
    {
        var longest = (FirstRotation + LargestRotation(moved) / 2) / LargestRotation(step);
        var share = Math.Min(1, longest);
        var (lower, halvings) = (EnergyAfter(share), 0);
        for (; !(lower <= energy - 1e-4 * share * gain) && halvings < 30; halvings++)
        {
            share /= 2;
            lower = EnergyAfter(share);
        }

        // The step of an unstable frame comes from too great a stiffness, so a longer one is often better.
        while (!isStable && halvings == 0 && 2 * share <= longest)
        {
            var farther = EnergyAfter(2 * share);
            if (!(farther < lower))
            {
                lower = EnergyAfter(share);
                break;
            }

            (share, lower) = (2 * share, farther);
        }

        (moved, tried) = (tried, moved);
        return (lower, halvings > 0 || longest < 0.01);
    }

    private bool IsAnySquashed()
    {
        foreach (ref var station in mesh.Stations)
        {
            if (station.Plastic.Stretch < station.LeastStretch)
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>Twice the energy that the whole step would gain, were the frame linear.</returns>
    private double FindStep()
    {
        residual.AsSpan(0, unknowns).CopyTo(step);
        stiffness.Solve(step);
        supports.RemoveHeldParts(step);
        var gain = 0.0;
        for (var row = 0; row < unknowns; row++)
        {
            gain += step[row] * residual[row];
        }

        Require.FiniteResult(gain);
        return gain;
    }

    private double EnergyAfter(double share)
    {
        for (var row = 0; row < unknowns; row++)
        {
            tried[row] = moved[row] + share * step[row];
        }

        return Evaluate(tried);
    }

    /// <summary>Takes the elements to these displacements, and finds the forces that are out of balance.</summary>
    /// <returns>The potential energy.</returns>
    private double Evaluate(double[] displacements)
    {
        var stations = mesh.Stations;
        var energy = 0.0;
        residual.AsSpan(0, unknowns).Clear();
        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            ref var element = ref elements[index];
            var (loadX, loadY) = (station.Load * mesh.Direction.X, station.Load * mesh.Direction.Y);
            residual[element.StartRow] += loadX;
            residual[element.StartRow + 1] += loadY;
            energy -= loadX * displacements[element.StartRow] + loadY * displacements[element.StartRow + 1];
            if (station.HasElement)
            {
                energy += element.Deform(ref station, ChordOf(index), displacements, mesh.LargeDisplacements);
                element.PushOnNodes(residual);
            }
        }

        supports.RemoveHeldParts(residual);
        return energy;
    }

    /// <summary>Builds and factors the stiffness.</summary>
    /// <returns>Whether it is positive definite.</returns>
    private bool Assemble(double damping, bool withHinges, bool geometric)
    {
        var stations = mesh.Stations;
        var stiffest = 0.0;
        stiffness.SetToZero();
        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            if (station.HasElement)
            {
                var flow = withHinges ? station.Plastic : default;
                elements[index].AddStiffness(stiffness, station.Law, flow, damping, geometric);
                stiffest = Math.Max(stiffest, station.Law.AxialStiffness + station.Law.NearStiffness);
            }
        }

        supports.AddSprings(stiffness, 1e5 * stiffest);
        return stiffness.Factor();
    }

    /// <summary>Of any node or chord. A stretch counts as the rotation that moves the far end as much.</summary>
    private double LargestRotation(double[] displacements)
    {
        var stations = mesh.Stations;
        var largest = 0.0;
        for (var index = 0; index < stations.Length; index++)
        {
            var (start, end) = (elements[index].StartRow, elements[index].EndRow);
            largest = double.MaxNative(largest, Math.Abs(displacements[start + 2]));
            if (stations[index].HasElement)
            {
                var (u, v) = (
                    displacements[end] - displacements[start],
                    displacements[end + 1] - displacements[start + 1]
                );
                largest = double.MaxNative(largest, Math.Sqrt(u * u + v * v) / stations[index].Length);
            }
        }

        return largest;
    }

    private double ElasticOverloadAt(double[] displacements)
    {
        var stations = mesh.Stations;
        var overload = 0.0;
        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            if (station.HasElement)
            {
                var strain = elements[index].Stretch(station.Length, ChordOf(index), displacements, large: false);
                var (axial, start, end) = station.Law.ElasticForces(strain);
                var bending = Math.Max(Math.Abs(start), Math.Abs(end)) / station.Law.PlasticMoment;
                overload = Math.Max(overload, Math.Abs(axial) * station.Law.PerSquashLoad + bending);
            }
        }

        return overload;
    }

    private int RowOf(int node) => 3 * order.NumberOf(node);

    private (double X, double Y) ChordOf(int station)
    {
        var stations = mesh.Stations;
        return (stations[station + 1].X - stations[station].X, stations[station + 1].Y - stations[station].Y);
    }
}

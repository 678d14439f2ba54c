using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>An element of the static solution, taken from no load to given displacements in one go.</summary>
internal struct RestingElement
{
    public double ChordX;
    public double ChordY;
    public double Length;
    public EndForces Forces;

    /// <summary>Where the unknowns of its two nodes start: x, y and rotation for each.</summary>
    public int StartRow;
    public int EndRow;

    /// <summary>Finds the chord, the forces and the station's plastic deformation.</summary>
    /// <param name="chord">Before any load.</param>
    /// <returns>The work that has gone into the element.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Deform(ref Station station, (double X, double Y) chord, ReadOnlySpan<double> moved, bool large)
    {
        var strain = Stretch(station.Length, chord, moved, large);
        var trial = station.Law.ElasticForces(strain);
        station.Plastic = default;
        Forces = station.Law.Admits(trial) ? trial : station.Law.Return(trial, Forces.Axial, 1e-7, out station.Plastic);
        var work = Forces.Axial * strain.Stretch + Forces.Start * strain.Start + Forces.End * strain.End;
        return work - station.Law.StrainEnergy(Forces);
    }

    /// <summary>Finds the chord alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Deformation Stretch(double firstLength, (double X, double Y) chord, ReadOnlySpan<double> moved, bool large)
    {
        var (u, v) = (moved[EndRow] - moved[StartRow], moved[EndRow + 1] - moved[StartRow + 1]);
        var (along, across) = (chord.X * u + chord.Y * v, chord.X * v - chord.Y * u);
        (ChordX, ChordY) = large ? (chord.X + u, chord.Y + v) : chord;
        Length = Math.Sqrt(ChordX * ChordX + ChordY * ChordY);

        // The difference of the squares keeps its digits under a small load, where that of the lengths would not.
        var stretch = large ? (2 * along + u * u + v * v) / (Length + firstLength) : along / firstLength;
        var square = firstLength * firstLength;
        var turn = large && across != 0 ? Math.Atan2(across, square + along) : across / square;
        return new Deformation(stretch, moved[StartRow + 2] - turn, moved[EndRow + 2] - turn);
    }

    public readonly void PushOnNodes(Span<double> forces)
    {
        var shear = (Forces.Start + Forces.End) / Length;
        var x = (Forces.Axial * ChordX + shear * ChordY) / Length;
        var y = (Forces.Axial * ChordY - shear * ChordX) / Length;
        forces[StartRow] += x;
        forces[StartRow + 1] += y;
        forces[StartRow + 2] -= Forces.Start;
        forces[EndRow] -= x;
        forces[EndRow + 1] -= y;
        forces[EndRow + 2] -= Forces.End;
    }

    /// <summary>Adds the tangent stiffness, with a share of the elastic stiffness on top.</summary>
    /// <param name="flow">The plastic deformation whose hinges are taken to go on turning.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void AddStiffness(
        SkylineMatrix matrix,
        in ElementLaw law,
        Deformation flow,
        double damping,
        bool geometric
    )
    {
        var d = Tangent(law, flow);
        d.Axial += damping * law.AxialStiffness;
        d.Start += damping * law.NearStiffness;
        d.End += damping * law.NearStiffness;
        d.StartEnd += damping * law.FarStiffness;

        // First for the far node's motion along and across the chord, where the forces add the geometric stiffness.
        var perLength = 1 / Length;
        var (acrossStart, acrossEnd) = (-(d.Start + d.StartEnd) * perLength, -(d.StartEnd + d.End) * perLength);
        var across = -(acrossStart + acrossEnd) * perLength;
        var alongAcross = -(d.AxialStart + d.AxialEnd) * perLength;
        if (geometric)
        {
            across += Forces.Axial * perLength;
            alongAcross += (Forces.Start + Forces.End) * perLength * perLength;
        }

        var (c, s) = (ChordX * perLength, ChordY * perLength);
        var xx = d.Axial * c * c - 2 * alongAcross * c * s + across * s * s;
        var xy = (d.Axial - across) * c * s + alongAcross * (c * c - s * s);
        var yy = d.Axial * s * s + 2 * alongAcross * c * s + across * c * c;
        var (i, j) = (StartRow, EndRow);
        foreach (var row in (ReadOnlySpan<int>)[i, j])
        {
            matrix.Add(row, row, xx);
            matrix.Add(row + 1, row, xy);
            matrix.Add(row + 1, row + 1, yy);
        }

        matrix.Add(i, j, -xx);
        matrix.Add(i, j + 1, -xy);
        matrix.Add(i + 1, j, -xy);
        matrix.Add(i + 1, j + 1, -yy);
        AddCoupling(matrix, i + 2, d.AxialStart * c - acrossStart * s, d.AxialStart * s + acrossStart * c);
        AddCoupling(matrix, j + 2, d.AxialEnd * c - acrossEnd * s, d.AxialEnd * s + acrossEnd * c);
        matrix.Add(i + 2, i + 2, d.Start);
        matrix.Add(i + 2, j + 2, d.StartEnd);
        matrix.Add(j + 2, j + 2, d.End);
    }

    /// <summary>The stiffness between one node's rotation and the translations of both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddCoupling(SkylineMatrix matrix, int rotation, double x, double y)
    {
        matrix.Add(rotation, StartRow, -x);
        matrix.Add(rotation, StartRow + 1, -y);
        matrix.Add(rotation, EndRow, x);
        matrix.Add(rotation, EndRow + 1, y);
    }

    /// <summary>The derivative of the returned forces in the element's deformation.</summary>
    private readonly Stiffness Tangent(in ElementLaw law, Deformation flow)
    {
        if (Math.Abs(Forces.Axial) >= law.SquashLoad && flow.Stretch != 0)
        {
            // At the tip of the yield curve the forces cannot change at all.
            return default;
        }

        // The yield curve's curvature softens the element along its axis, in proportion to the hinges' work.
        var work = flow.Start * Forces.Start + flow.End * Forces.End;
        var tangent = new Stiffness
        {
            Axial = 1 / (law.AxialFlexibility + work * YieldCurve.Curvature * law.PerSquashLoad * law.PerSquashLoad),
            Start = law.NearStiffness,
            End = law.NearStiffness,
            StartEnd = law.FarStiffness,
        };
        var lever = -YieldCurve.Slope(Forces.Axial * law.PerSquashLoad) * law.PerSquashLoad * law.PlasticMoment;
        if (flow.Start != 0)
        {
            tangent.Release(flow.Start > 0 ? lever : -lever, 1, 0);
        }

        if (flow.End != 0)
        {
            tangent.Release(flow.End > 0 ? lever : -lever, 0, 1);
        }

        return tangent;
    }

    /// <summary>A symmetric matrix on the stretch and the two end rotations.</summary>
    private struct Stiffness
    {
        public double Axial,
            Start,
            End,
            AxialStart,
            AxialEnd,
            StartEnd;

        /// <summary>Takes away all stiffness against this deformation, which is a hinge's.</summary>
        public void Release(double stretch, double start, double end)
        {
            var n = Axial * stretch + AxialStart * start + AxialEnd * end;
            var m1 = AxialStart * stretch + Start * start + StartEnd * end;
            var m2 = AxialEnd * stretch + StartEnd * start + End * end;
            var scale = 1 / (n * stretch + m1 * start + m2 * end);
            Axial -= n * n * scale;
            Start -= m1 * m1 * scale;
            End -= m2 * m2 * scale;
            AxialStart -= n * m1 * scale;
            AxialEnd -= n * m2 * scale;
            StartEnd -= m1 * m2 * scale;
        }
    }
}

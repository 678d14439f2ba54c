using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>
/// Every force in an arch as a linear form of four unknowns: the two end moments, the thrust and the load. That leaves
/// no equilibrium equation to solve. Moments are m = M/Mp, axial forces are ν = πN/(2Np), and the load is PL/Mp.
/// </summary>
internal readonly ref struct ArchStatics
{
    // For each node: x/L, y/L, and the moment of a unit load on a simple beam.
    private readonly Span<double> run,
        height,
        beamMoment;

    // For each element: ν from a unit thrust, from a unit shear, and from the simple beam's shear under a unit load.
    private readonly Span<double> byThrust,
        byShear,
        byLoad;

    // For each node: Mp over the node's own plastic moment.
    private readonly Span<double> weakness;

    /// <summary>
    /// The unit of the third unknown in Mp/L. It keeps that unknown near 1 in a flat arch and a steep one alike.
    /// </summary>
    private readonly double thrustUnit;

    /// <param name="room">Zeros, as many as <see cref="Room"/> says.</param>
    public ArchStatics(PipeArch arch, Span<double> room)
    {
        (Arch, LoadedNode) = (arch, arch.LoadedNode);
        var (n, size) = (arch.Elements, room.Length / 9);
        run = room[..size];
        height = room.Slice(size, size);
        beamMoment = room.Slice(2 * size, size);
        byThrust = room.Slice(3 * size, size);
        byShear = room.Slice(4 * size, size);
        byLoad = room.Slice(5 * size, size);
        weakness = room.Slice(6 * size, size);
        var sin = room.Slice(7 * size, size);
        var cos = room.Slice(8 * size, size);

        // As products of sines, the coordinates keep their digits in a flat arch.
        for (var i = 0; i <= n; i++)
        {
            (sin[i], cos[i]) = Math.SinCos(arch.HalfAngle * i / n);
        }

        var axial = Math.PI / 2 * arch.Pipe.PlasticModulus / (arch.Pipe.Area * arch.Span);
        thrustUnit = 1 / (sin[n] / (1 + cos[n]) / 2 + axial);
        var loaded = sin[LoadedNode] * cos[n - LoadedNode] / sin[n];
        for (var i = 0; i <= n; i++)
        {
            run[i] = sin[i] * cos[n - i] / sin[n];
            height[i] = sin[i] * sin[n - i] / sin[n];
            beamMoment[i] = i <= LoadedNode ? run[i] * (1 - loaded) : loaded * (1 - run[i]);
            weakness[i] = 1;
        }

        // Element e slopes by (n − 1 − 2e) θ/n.
        for (var e = 0; e < n; e++)
        {
            var steps = n - 1 - 2 * e;
            byThrust[e] = axial * thrustUnit * cos[Math.Abs(steps)];
            byShear[e] = axial * Math.Sign(steps) * sin[Math.Abs(steps)];
            byLoad[e] = byShear[e] * (e < LoadedNode ? 1 - loaded : -loaded);
        }
    }

    public PipeArch Arch { get; }

    public int LoadedNode { get; }

    public static int Room(int elements) => 9 * (elements + 1 + Vector<double>.Count);

    public (double X, double Y) Place(int node) => (run[node] * Arch.Span, height[node] * Arch.Span);

    /// <summary>Multiplies the undented plastic moment under the load.</summary>
    public void SetStrengthUnderLoad(double strength) => weakness[LoadedNode] = 1 / strength;

    public double Weakness(int node) => weakness[node];

    /// <summary>m at a node, positive with tension on the inside.</summary>
    public Vector256<double> Moment(int node) =>
        Vector256.Create(1 - run[node], run[node], -height[node] * thrustUnit, beamMoment[node]);

    /// <summary>ν in an element, positive in compression.</summary>
    public Vector256<double> Axial(int element) =>
        Vector256.Create(-byShear[element], byShear[element], byThrust[element], byLoad[element]);

    /// <summary>
    /// The element in which |m| − cos ν is largest at either end, and that value. Past the squash load the cosine
    /// goes on as its tangent, which keeps the measure convex.
    /// </summary>
    public (int Element, double Excess) FindWorst(Vector256<double> unknowns)
    {
        var (left, shear) = (Vector.Create(unknowns[0]), Vector.Create(unknowns[1] - unknowns[0]));
        var (thrust, lift, load) = (
            Vector.Create(unknowns[2]),
            Vector.Create(unknowns[2] * thrustUnit),
            Vector.Create(unknowns[3])
        );
        var squash = Vector.Create(Math.PI / 2);
        var (worst, where) = (Vector.Create(double.MinValue), Vector<double>.Zero);
        var (n, elements) = (Arch.Elements, Vector<double>.Indices);
        for (var e = 0; e < n; e += Vector<double>.Count, elements += Vector.Create((double)Vector<double>.Count))
        {
            var moment = Vector.MaxNative(
                MomentShares(e, left, shear, lift, load),
                MomentShares(e + 1, left, shear, lift, load)
            );
            var nu = Vector.Abs(thrust * At(byThrust, e) + shear * At(byShear, e) + load * At(byLoad, e));
            var capped = Vector.MinNative(nu, squash);
            var excess = moment - Cos(capped) + (nu - capped);
            var worse = Vector.GreaterThan(excess, worst) & Vector.LessThan(elements, Vector.Create((double)n));
            (worst, where) = (
                Vector.ConditionalSelect(worse, excess, worst),
                Vector.ConditionalSelect(worse, elements, where)
            );
        }

        var lane = 0;
        for (var other = 1; other < Vector<double>.Count; other++)
        {
            lane = worst[other] > worst[lane] ? other : lane;
        }

        return ((int)where[lane], worst[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(Span<double> values, int first) => new(values[first..]);

    /// <summary>
    /// Taylor's series to x¹⁸, within 4e-15 up to π/2. It is a few times faster than a cosine that has to reduce its
    /// argument.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cos(Vector<double> x)
    {
        var s = x * x;
        var (s2, s4) = (s * s, s * s * (s * s));
        var low = Line(1, -1.0 / 2, s) + s2 * Line(1.0 / 24, -1.0 / 720, s);
        var middle = Line(1.0 / 40320, -1.0 / 3628800, s) + s2 * Line(1.0 / 479001600, -1.0 / 87178291200, s);
        return low + s4 * (middle + s4 * Line(1.0 / 20922789888000, -1.0 / 6402373705728000, s));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(double constant, double slope, Vector<double> x) =>
        Vector.Create(constant) + slope * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> MomentShares(
        int first,
        Vector<double> left,
        Vector<double> shear,
        Vector<double> lift,
        Vector<double> load
    ) =>
        Vector.Abs(left + shear * At(run, first) - lift * At(height, first) + load * At(beamMoment, first))
        * At(weakness, first);
}
